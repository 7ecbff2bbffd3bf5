import { hasMethod } from "../commands/command.js";
import { checkPurpose, type CommandNode } from "../commands/node.js";
import { defer } from "../defer.js";
import type { DeclaredFlag } from "../flags/flag.js";
import { looksLikeFlag } from "../flags/grammar.js";
import { LineReader } from "../flags/reader.js";
import { readLine } from "../flags/sources.js";
import type { Trail } from "./trail.js";

/** A command line, read to its end. The trail stands at the command it selects. */
export interface Route {
  readonly line: LineReader<DeclaredFlag>;
  /** The last command whose name was typed. The trail is deeper when it went on to a default. */
  readonly named: CommandNode;
  /** Whether an unknown flag stood among the commands' names, so that the next word may be its value. */
  readonly unsure: boolean;
}

/** A default command that was entered to read a flag, while a sibling can still be named. */
interface Guess {
  readonly from: CommandNode;
  /** The word that led into it, and where that stands among the flags. */
  readonly word: string;
  readonly at: number;
  readonly undo: () => void;
}

const loadLine = defer(() => import("../text/line.js"));
const NO_BUILTINS: string[] = [];

/** Reads a line, and leaves the trail at the command that it selects. */
export async function route(trail: Trail, input: string | readonly string[]): Promise<Route> {
  const argv = typeof input === "string" ? (await loadLine()).splitLine(input) : input;
  const line = new LineReader(argv, trail.table);
  let named;
  try {
    named = await walk(trail, line);
    checkPurpose(trail.node);
  } catch (fault) {
    // A plugin's flag may say how the fault is to be printed.
    readLine(line.readRest({}), trail.table, trail.host, fault);
    throw fault;
  }
  const unsure = line.uses.some((use) => typeof use === "string");
  trail.acceptBuiltins(!named.parent);
  trail.context.args = line.readRest(trail.node.options).args;
  return { line, named, unsure };
}

/** Walks down the tree, and gives the last command named. A flag takes its value first, so no value names a command. */
async function walk(trail: Trail, line: LineReader<DeclaredFlag>): Promise<CommandNode> {
  const guesses: Guess[] = [];
  let named = trail.program.root;

  for (let entering = trail.start(); ;) {
    if (entering) await entering;
    const node = trail.node;
    if (!node.children && !guesses.length) return named;
    // Built-in flags wait, since the default command may have its own `-h`.
    trail.table.builtins = NO_BUILTINS;
    const word = line.readFlags();
    let next: CommandNode | undefined;

    if (word !== undefined && line.atDash(word)) {
      // Only the default command can say whether the flag is its own; `-help` alone is not worth loading it for.
      if (node.fallback && !(node.fallback.lazy && /^--?help$/.test(word))) {
        guesses.push({ from: node, word, at: line.uses.length, undo: trail.checkpoint() });
        next = node.fallback;
      } else if (!readStrayFlag(trail, line, word, !named.parent)) {
        return named;
      }
    } else if (word !== undefined && (next = selectCommand(trail, line, word, guesses))) {
      named = next;
      line.position++;
      if (trail.steps.some((step) => step.node === named)) next = undefined;
    } else if (!(next = node.fallback) || (word === undefined && asksForHelp(line))) {
      return named;
    }
    entering = next && trail.enter(next);
  }
}

/** Reads a word with a dash that no entered command declares; false if it is an argument after all. */
function readStrayFlag(trail: Trail, line: LineReader<DeclaredFlag>, word: string, atRoot: boolean): boolean {
  trail.acceptBuiltins(atRoot);
  if (line.readFlag(word)) return true;
  if (!looksLikeFlag(word)) return false;
  (trail.node.options.keepUnknown ? line.args : line.uses).push(word);
  line.position++;
  return true;
}

/** The command that a word names. A sibling of a guessed default wins over the default's arguments. */
function selectCommand(
  trail: Trail,
  line: LineReader<DeclaredFlag>,
  word: string,
  guesses: Guess[],
): CommandNode | undefined {
  const node = trail.node;
  // After `--` a word is an argument, if any command here could take one.
  if (line.flagsEnded && (node.fallback || hasMethod(node.Class, "run"))) return undefined;
  const level = guesses.findIndex(({ from }) => from.children!.has(word));
  if (level < 0) {
    const child = node.children?.get(word);
    if (child) guesses.length = 0;
    return child;
  }
  const { from, word: first, at, undo } = guesses[level]!;
  const child = from.children!.get(word)!;
  guesses.splice(0, child === from.fallback ? level + 1 : guesses.length);
  if (child === from.fallback) return child;
  // The default's flags were typed before another command, which must not run as if they had been heard.
  undo();
  const orphaned = (use: (typeof line.uses)[number]): boolean =>
    typeof use !== "string" && use.flag.origin !== "builtin" && !trail.table.flags.includes(use.flag);
  if (line.args.length || line.uses.some(orphaned)) line.uses.splice(at, 0, first);
  return child;
}

function asksForHelp({ uses }: LineReader<DeclaredFlag>): boolean {
  return uses.some((use) => typeof use !== "string" && use.flag.origin === "builtin");
}
