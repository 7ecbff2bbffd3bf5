import { hasMethod } from "../commands/command.js";
import { childAt, hasUnreadRules, loadLevel, NO_ITEMS, type CommandNode } from "../commands/node.js";
import { matchWord } from "../flags/grammar/grammar.js";
import { KnownFlags } from "../flags/grammar/known-flags.js";
import type { Tokenizer } from "../flags/grammar/tokenizer.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import { defer, isPromise, type Awaitable } from "../promises.js";
import { hasDash, looksLikeFlag } from "../text/dashes.js";
import type { Invocation } from "./invocation.js";
import { commandsIn } from "./lookup.js";
import { hasSibling, knownAt, namesCommandBelow } from "./names.js";

/** What to do next: enter a command, read the next word, or leave the rest of the line to the command reached. */
type Move = CommandNode | "read on" | "stop";

/** A command that was entered ahead of its name, to read a flag, while a sibling can still be named. */
interface Guess {
  readonly node: CommandNode;
  /** The word that led into it, and where that stands among the flags. */
  readonly word: string;
  readonly at: number;
  readonly stepBack: () => void;
}

const loadEarlyFlags = defer(() => import("./early-flags.js"));

/** The way down the tree that a line's first words take. A flag takes its value first, so no value names a command. */
export class Router {
  /** The last command whose name was typed. */
  named: CommandNode;
  /** Where the word after that name stands. */
  afterName = 0;
  /** Whether `--` stood before that name. */
  isEscaped = false;
  /** Where the names stand that were typed. */
  readonly nameIndexes: number[] = [];
  /** With `earlyFlags`: the last command that was named before the first undeclared flag, and where that flag stands. */
  firstEarlyFlag: { readonly after: CommandNode; readonly index: number } | undefined;
  readonly #invocation: Invocation;
  readonly #tokenizer: Tokenizer<DeclaredFlag>;
  #guesses: Guess[] = [];
  /** The commands still to enter of a word that named several. */
  #queue: CommandNode[] = [];
  /** The level of a folder that was loaded last, and the failures of its modules. */
  #level: { readonly node: CommandNode; readonly failures: unknown[] } | undefined;

  constructor(invocation: Invocation, tokenizer: Tokenizer<DeclaredFlag>) {
    this.#invocation = invocation;
    this.#tokenizer = tokenizer;
    this.named = invocation.program.root;
  }

  /** Enters each command on the way. */
  async toCommand(): Promise<void> {
    let entering = this.#invocation.steps.length ? undefined : this.#invocation.start();
    for (;;) {
      if (entering) await entering;
      let move = this.#queue.shift() ?? this.#nextMove();
      if (isPromise(move)) move = await move;
      if (move === "stop") return;
      entering = move === "read on" ? undefined : this.#invocation.enter(move);
    }
  }

  #nextMove(): Awaitable<Move> {
    const { node, table } = this.#invocation;
    const tokenizer = this.#tokenizer;
    if (!this.#guesses.length && !node.children) return "stop";
    const isUnread = this.#level?.node !== node && hasUnreadRules(node);
    if (!this.#guesses.length && node.options.raw) {
      return this.#readName(tokenizer.word ?? "") ?? (isUnread ? this.#loadLevel(node) : "stop");
    }
    // Built-in flags wait, since the default command may have its own `-h`.
    const known = new KnownFlags(table, NO_ITEMS, this.#namesCommand);
    if (isUnread && this.#meetsGreedyFlag(known)) return this.#loadLevel(node);
    const word = tokenizer.readFlags(known);
    if (isUnread && this.#needsLevel(word)) return this.#loadLevel(node);
    if (word === undefined) return this.#asksForHelp() ? "stop" : (node.defaultCommand ?? this.#stopAtEnd());
    if (!tokenizer.atDash(word)) return this.#readName(word) ?? this.#leaveWord(word);
    return this.#invocation.program.options.earlyFlags ? this.#enterAhead(word) : this.#readUndeclared(word);
  }

  /** A greedy flag stops at a command's alias, so the aliases must be loaded before such a flag is read. */
  #meetsGreedyFlag(known: KnownFlags): boolean {
    const { argv, position } = this.#tokenizer;
    return argv.slice(position).some((word) => hasDash(word) && matchWord(word, known).at(-1)?.flag.options.greedy);
  }

  /** Whether the next word, or the end of the line, could mean an alias or a default that is not known yet. */
  #needsLevel(word: string | undefined): boolean {
    const { node } = this.#invocation;
    const child = word === undefined ? undefined : childAt(node, word);
    // An alias of the program's own wins over a provided command.
    if (word !== undefined) return (!child || !!child.provider) && !(!node.parent && /^--?version$/.test(word));
    const isAnswered = this.#tokenizer.tokens.some((token) => token.kind === "flag" && token.flag.action);
    return !isAnswered && !this.#asksForHelp() && !hasMethod(node.Class, "run");
  }

  async #loadLevel(node: CommandNode): Promise<Move> {
    this.#level = { node, failures: await loadLevel(node) };
    return "read on";
  }

  /** Gives a word that names no command to the fallback or the default. If a module failed to load, it may be its alias. */
  #leaveWord(word: string): Move {
    const { node } = this.#invocation;
    const { flagsEnded } = this.#tokenizer;
    if (!flagsEnded) this.#throwIfBroken();
    const guess = this.#guesses.find((one) => one.node.parent?.fallbackCommand);
    const fallback = (guess?.node.parent ?? node).fallbackCommand;
    if (!fallback || (flagsEnded && node.words.length)) return node.defaultCommand ?? "stop";
    this.#settleGuesses(guess, fallback, word);
    return fallback === guess?.node ? "read on" : fallback;
  }

  /** The command that failed to load may be the default. */
  #stopAtEnd(): Move {
    if (!hasMethod(this.#invocation.node.Class, "run")) this.#throwIfBroken();
    return "stop";
  }

  #throwIfBroken(): void {
    if (this.#level?.node === this.#invocation.node && this.#level.failures.length) throw this.#level.failures[0];
  }

  /** A word may name a child of the command reached, a sibling of a guess, or a child of a default below. */
  readonly #namesCommand = (word: string): boolean =>
    namesCommandBelow(this.#invocation.node, word) || this.#guesses.some(({ node }) => hasSibling(node, word));

  #asksForHelp(): boolean {
    return this.#tokenizer.tokens.some((token) => token.kind === "flag" && token.flag.origin === "builtin");
  }

  /** Enters the commands that are named further on, if this flag is theirs. */
  async #enterAhead(word: string): Promise<Move> {
    this.firstEarlyFlag ??= { after: this.named, index: this.#tokenizer.position };
    const ahead = await (await loadEarlyFlags()).commandsAhead(this.#invocation, this.#tokenizer);
    if (!ahead.length) return this.#readUndeclared(word);
    for (const node of ahead) await this.#invocation.enter(this.#guess(node, word));
    return "read on";
  }

  /** Only the default command can say whether a flag is its own; `-help` alone is not worth loading it for. */
  #readUndeclared(word: string): Move {
    const { defaultCommand } = this.#invocation.node;
    if (defaultCommand?.options.raw) return this.#readBuiltin(word) ? "read on" : defaultCommand;
    if (!defaultCommand || (defaultCommand.lazy && /^--?help$/.test(word))) return this.#readStrayFlag(word);
    return this.#guess(defaultCommand, word);
  }

  #guess(node: CommandNode, word: string): CommandNode {
    this.#guesses.push({ node, word, at: this.#tokenizer.tokens.length, stepBack: this.#invocation.checkpoint() });
    return node;
  }

  #readBuiltin(word: string): boolean {
    return this.#tokenizer.readFlag(word, knownAt(this.named, this.#invocation.table, this.#namesCommand));
  }

  /** Reads a word with a dash that no entered command declares: a built-in flag, an unknown one, or a number. */
  #readStrayFlag(word: string): Move {
    if (this.#readBuiltin(word)) return "read on";
    if (!looksLikeFlag(word)) return "stop";
    this.#tokenizer.readUnknown(word, this.#invocation.node.options.keepUnknown);
    return "read on";
  }

  /** Reads a word that names a command. A sibling of a guess wins over the arguments of the command guessed. */
  #readName(word: string): Awaitable<Move> | undefined {
    const { node } = this.#invocation;
    // After `--` a word is an argument, if any command here could take one.
    if (this.#tokenizer.flagsEnded && (node.defaultCommand || hasMethod(node.Class, "run"))) return undefined;
    const guess = this.#guesses.find((one) => hasSibling(one.node, word));
    const parent = guess?.node.parent ?? node;
    const command = childAt(parent, word);
    if (!command) return undefined;
    if (parent.children?.has(word)) return this.#takeName(word, guess, command, NO_ITEMS);
    return commandsIn(word, parent).then((commands) => this.#takeName(word, guess, command, commands.slice(1)));
  }

  #takeName(word: string, guess: Guess | undefined, command: CommandNode, inner: readonly CommandNode[]): Move {
    this.#settleGuesses(guess, command, word);
    this.#queue.push(...inner);
    this.named = inner.at(-1) ?? command;
    this.nameIndexes.push(this.#tokenizer.position);
    this.afterName = ++this.#tokenizer.position;
    this.isEscaped = this.#tokenizer.flagsEnded;
    return command === guess?.node ? "read on" : command;
  }

  /** Once a command is named, the guesses above it stand, and a guess of one of its siblings is undone. */
  #settleGuesses(guess: Guess | undefined, named: CommandNode, word: string): void {
    const wasRight = guess?.node === named;
    this.#guesses = wasRight ? this.#guesses.slice(this.#guesses.indexOf(guess) + 1) : [];
    if (guess && !wasRight) this.#undo(guess, word);
  }

  /** Leaves a command that was guessed wrongly. A flag of its that was typed becomes unknown, so the line is refused. */
  #undo({ word, at, stepBack }: Guess, divertedBy: string): void {
    const { tokens, args } = this.#tokenizer;
    const entered = this.#invocation.steps.slice();
    stepBack();
    const left = entered.slice(this.#invocation.steps.length).flatMap(({ flags }) => flags);
    const orphaned = tokens.some((token) => token.kind === "flag" && left.includes(token.flag));
    if (args.length || orphaned) tokens.splice(at, 0, { kind: "unknown", word, divertedBy });
  }
}
