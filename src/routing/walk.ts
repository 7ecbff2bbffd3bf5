import { hasMethod } from "../commands/command.js";
import { NO_ITEMS, type CommandNode } from "../commands/node.js";
import { looksLikeFlag } from "../flags/grammar.js";
import { KnownFlags } from "../flags/known-flags.js";
import type { Line } from "../flags/line.js";
import type { FlagTable } from "../flags/table.js";
import type { Trail } from "./trail.js";

/** What to do next: enter a command, read the next word, or leave the rest of the line to the command reached. */
type Move = CommandNode | "read on" | "stop";

/** A default command that was entered to read a flag, while a sibling can still be named. */
interface Guess {
  readonly from: CommandNode;
  /** The word that led into it, and where that stands among the flags. */
  readonly word: string;
  readonly at: number;
  readonly stepBack: () => void;
}

const ROOT_BUILTINS = ["help", "version"];
const BUILTINS = ["help"];

/** The flags known once a command has been named; `-version` belongs to the root alone. */
export function knownAt(named: CommandNode, table: FlagTable, namesCommand?: (word: string) => boolean): KnownFlags {
  return new KnownFlags(table, named.parent ? BUILTINS : ROOT_BUILTINS, namesCommand);
}

/** The way down the tree that a line's first words take. A flag takes its value first, so no value names a command. */
export class Walk {
  readonly #trail: Trail;
  readonly #line: Line;
  #named: CommandNode;
  #guesses: Guess[] = [];

  constructor(trail: Trail, line: Line) {
    this.#trail = trail;
    this.#line = line;
    this.#named = trail.program.root;
  }

  /** Enters each command on the way, and gives the last that was named. */
  async toCommand(): Promise<CommandNode> {
    let entering = this.#trail.start();
    for (;;) {
      if (entering) await entering;
      const move = this.#nextMove();
      if (move === "stop") return this.#named;
      entering = move === "read on" ? undefined : this.#trail.enter(move);
    }
  }

  #nextMove(): Move {
    const { node, table } = this.#trail;
    if (!node.children && !this.#guesses.length) return "stop";
    // Built-in flags wait, since the default command may have its own `-h`.
    const word = this.#line.readFlags(new KnownFlags(table, NO_ITEMS, this.#namesCommand));
    if (word === undefined) return this.#asksForHelp() ? "stop" : (node.fallback ?? "stop");
    if (this.#line.atDash(word)) return this.#guessDefault(word) ?? this.#readStrayFlag(word);
    return this.#readName(word) ?? node.fallback ?? "stop";
  }

  /** A word may name a child of the command reached, a sibling of a guess, or a child of a default below. */
  readonly #namesCommand = (word: string): boolean => {
    for (let node: CommandNode | undefined = this.#trail.node; node; node = node.fallback) {
      if (node.children?.has(word)) return true;
    }
    return this.#guesses.some(({ from }) => from.children!.has(word));
  };

  #asksForHelp(): boolean {
    return this.#line.uses.some((use) => typeof use !== "string" && use.flag.origin === "builtin");
  }

  /** Only the default command can say whether a flag is its own; `-help` alone is not worth loading it for. */
  #guessDefault(word: string): Move | undefined {
    const from = this.#trail.node;
    if (!from.fallback || (from.fallback.lazy && /^--?help$/.test(word))) return undefined;
    this.#guesses.push({ from, word, at: this.#line.uses.length, stepBack: this.#trail.checkpoint() });
    return from.fallback;
  }

  /** Reads a word with a dash that no entered command declares: a built-in flag, an unknown one, or a number. */
  #readStrayFlag(word: string): Move {
    const { node, table } = this.#trail;
    if (this.#line.readFlag(word, knownAt(this.#named, table, this.#namesCommand))) return "read on";
    if (!looksLikeFlag(word)) return "stop";
    this.#line.readUnknown(word, node.options.keepUnknown);
    return "read on";
  }

  /** Reads a word that names a command. A sibling of a guessed default wins over the default's arguments. */
  #readName(word: string): Move | undefined {
    const { node, steps } = this.#trail;
    // After `--` a word is an argument, if any command here could take one.
    if (this.#line.flagsEnded && (node.fallback || hasMethod(node.Class, "run"))) return undefined;
    const guess = this.#guesses.find(({ from }) => from.children!.has(word));
    const command = (guess?.from ?? node).children?.get(word);
    if (!command) return undefined;
    this.#settleGuesses(guess, command);
    this.#named = command;
    this.#line.position++;
    return steps.some((step) => step.node === command) ? "read on" : command;
  }

  /** A name proves the guesses above it right, and a guess that led elsewhere wrong. */
  #settleGuesses(guess: Guess | undefined, named: CommandNode): void {
    const wasRight = guess?.from.fallback === named;
    this.#guesses = wasRight ? this.#guesses.slice(this.#guesses.indexOf(guess) + 1) : [];
    if (guess && !wasRight) this.#undo(guess);
  }

  /** The default's flags were typed before another command, which must not run as if they had been heard. */
  #undo({ word, at, stepBack }: Guess): void {
    const { uses, args } = this.#line;
    const entered = this.#trail.steps.slice();
    stepBack();
    const left = entered.slice(this.#trail.steps.length).flatMap(({ flags }) => flags);
    const orphaned = uses.some((use) => typeof use !== "string" && left.includes(use.flag));
    if (args.length || orphaned) uses.splice(at, 0, word);
  }
}
