import { checkPurpose, type CommandNode } from "../commands/node.js";
import type { KnownFlags } from "../flags/known-flags.js";
import { Line } from "../flags/line.js";
import { defer } from "../promises.js";
import type { Invocation } from "./invocation.js";
import { knownAt } from "./names.js";
import { Walk } from "./walk.js";

/** A command line, read to its end. The invocation stands at the command it selects. */
export interface Route {
  readonly line: Line;
  /** The flags of that command. */
  readonly known: KnownFlags;
  /** The last command whose name was typed. The invocation is deeper when it went on to a default. */
  readonly named: CommandNode;
  /** Where the word after that name stands on the line. */
  readonly afterName: number;
  /** Whether `--` stood before that name. */
  readonly isEscaped: boolean;
  /** Whether an unknown flag stood among the commands' names, so that the next word may be its value. */
  readonly unsure: boolean;
}

const loadSplitter = defer(() => import("../text/line.js"));

/** Reads a line, and leaves the invocation at the command that it selects. Nothing is converted yet. */
export async function route(invocation: Invocation, input: string | readonly string[]): Promise<Route> {
  const line = new Line(typeof input === "string" ? (await loadSplitter()).splitLine(input) : input);
  invocation.line = line;
  const walk = new Walk(invocation, line);
  await walk.toCommand();
  const { named, afterName, isEscaped } = walk;
  checkPurpose(invocation.node);
  const unsure = line.uses.some((use) => typeof use === "string");
  const known = knownAt(named, invocation.table);
  line.handDown(known);
  readArguments(line, known, invocation.node);
  invocation.takeArguments(line);
  return { line, known, named, afterName, isEscaped, unsure };
}

/** Reads the rest of a line as its command does. */
export function readArguments(line: Line, known: KnownFlags, { options, words }: CommandNode): void {
  if (options.raw) line.readRaw();
  else line.readRest(known, options);
  if (words.at(-1)?.afterDashes) line.splitAtDashes();
}
