// What each call has from the server itself: the flags of its line, what its pipes gave, and the flags that it pins.
import { messageOf } from "../../errors.js";
import { spell } from "../../flags/style.js";
import { builtin } from "../../host/builtin.js";
import {
  readInput,
  types,
  UsageError,
  type Context,
  type FlagDescription,
  type GivenFlag,
  type ParseContext,
  type PluginHost,
  type ProgramDescription,
  type ResolvedFlag,
} from "../../index.js";
import type { Scope } from "../shared/scope.js";

/** The server's flags as words of a call. */
export interface GlobalWords {
  /** Those of plugins. They stand before the command's name, since the command may have its own of that name. */
  readonly first: string[];
  /** The program's own. They stand with the call's flags, where a greedy one finds no word to take. */
  readonly flags: string[];
}

/** Spells the flags that the server's line was parsed into, for the tools that are below their commands. */
export function globalWords(given: readonly GivenFlag[], { command }: Scope): GlobalWords {
  const inForce = given.filter(({ path }) => path.every((word, index) => command.path[index] === word));
  return {
    first: inForce.filter(({ flag }) => flag.origin !== "user").flatMap(wordsOf),
    flags: inForce.filter(({ flag }) => flag.origin === "user").flatMap(wordsOf),
  };
}

function wordsOf({ flag: { name, once }, texts, negated }: GivenFlag): string[] {
  if (!texts.length) return [negated ? `--no-${name}` : `--${name}`];
  // A list that may be given only once must have all of its items after one name.
  return once && texts.length > 1 ? [`--${name}`, ...texts] : texts.map((text) => `--${name}=${text}`);
}

/** Reads each pipe that a global flag names, since it gives its text only once. It gives them as base64, by path. */
export async function readPipes(
  given: readonly GivenFlag[],
  { flags: globals, style }: ProgramDescription,
  context: Context,
): Promise<Record<string, string>> {
  const isGiven = ({ name }: FlagDescription): boolean => given.some(({ flag }) => flag.name === name);
  const named = [
    ...given.flatMap(({ flag, texts }) => texts.map((text) => ({ flag, text }))),
    ...globals.flatMap((flag) => (flag.env && !isGiven(flag) ? { flag, text: context.env[flag.env] } : [])),
  ];
  const pipes: Record<string, string> = {};
  for (const { flag, text } of named) {
    if (!text || !(flag.type.contents || flag.readsFile)) continue;
    const label = spell(flag.name, style);
    const path = types.path.parse(text, context);
    if (path === "-" || path === "/dev/stdin")
      throw new UsageError(`${label} cannot read stdin, which carries the protocol; name a file or a pipe`);
    const stats = builtin("node:fs").statSync(path, { throwIfNoEntry: false, bigint: true });
    if (!stats || (stats.isFile() && !path.startsWith("/dev/fd/"))) continue;
    const { bytes } = await readInput(context, path).catch((cause: unknown) => {
      throw new UsageError(`cannot read the file of ${label}: ${messageOf(cause)}`);
    });
    pipes[path] = Buffer.from(bytes).toString("base64");
  }
  return pipes;
}

/** The names of the global flags that the server's line, a variable or a plugin sets for one tool. */
export async function pinnedFlags(
  words: GlobalWords,
  tool: Scope,
  app: Required<PluginHost>,
  context: ParseContext,
  batch?: object,
): Promise<string[]> {
  // No call can give a secret, so one matters only where a constraint lets a call cancel it.
  const globals = tool.program.flags.filter(
    (flag) => flag.origin === "user" && !flag.local && !flag.action && (!flag.secret || isConstrained(flag, tool)),
  );
  return (await setAmong(globals, words, tool, app, context, batch)).map(({ name }) => name);
}

/** The names of a tool's flags with `mcp: false` that are on, and that a call could cancel. */
export async function guardFlags(
  words: GlobalWords,
  tool: Scope,
  app: Required<PluginHost>,
  context: ParseContext,
): Promise<string[]> {
  const guards = tool.flags.filter((flag) => flag.mcp === false && flag.origin === "user" && isConstrained(flag, tool));
  const set = guards.length ? await setAmong(guards, words, tool, app, context) : [];
  return set.flatMap(({ name, off }) => (off ? [] : name));
}

function isConstrained({ name }: FlagDescription, { constraints }: Scope): boolean {
  return constraints.some(({ flags }) => flags.includes(name));
}

/** Those of some flags that have a value before a call gives any. */
async function setAmong(
  wanted: readonly FlagDescription[],
  { first, flags }: GlobalWords,
  { command }: Scope,
  app: Required<PluginHost>,
  context: ParseContext,
  batch?: object,
): Promise<ResolvedFlag[]> {
  // A standalone command reads no settings, but hands its flags to the commands that it runs, which do.
  const path = command.standalone ? [] : command.path;
  const at = command.raw ? Math.max(path.length - 1, 0) : path.length;
  const options = { only: wanted.map(({ name }) => name), origin: "user", wait: false, batch } as const;
  const resolved = await app.resolve([...first, ...path.toSpliced(at, 0, ...flags)], context, options);
  return resolved.filter(({ source }) => source !== "default");
}
