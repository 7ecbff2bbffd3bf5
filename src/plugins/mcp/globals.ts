// What each call has from the server itself: the flags of its line, what its pipes gave, and the flags that it pins.
import type { GivenFlag } from "../../commands/plugin.js";
import { messageOf } from "../../errors.js";
import type { DeclaredFlag } from "../../flags/values/declared-flag.js";
import { builtin } from "../../host/builtin.js";
import { readBytes } from "../../host/read.js";
import { types, UsageError, type Context, type PluginHost } from "../../index.js";
import { readerOf } from "../shared/file.js";
import type { Scope } from "../shared/scope.js";

const LARGEST_PIPE = 64 * 2 ** 20;

/** The server's flags as words of a call. */
export interface GlobalWords {
  /** Those of plugins. They stand before the command's name, since the command may have its own of that name. */
  readonly first: string[];
  /** The program's own. They stand with the call's flags, where a greedy one finds no word to take. */
  readonly flags: string[];
}

/** Spells the flags that the server's line was parsed into, for the tools that are below their commands. */
export function globalWords(given: readonly GivenFlag[], { command }: Scope): GlobalWords {
  const inForce = given.filter(({ owner }) => owner.every((word, index) => command.path[index] === word));
  const wordsOf = (isOwn: boolean): string[] => {
    const tokens = inForce.map(({ token }) => token).filter(({ flag }) => (flag.origin === "user") === isOwn);
    return tokens.flatMap(({ flag: { name, options }, text, negated, continues }, index) => {
      if (text === undefined) return negated ? `--no-${name}` : `--${name}`;
      // A list that may be given only once must have all of its items after one name.
      if (options.once && continues) return text;
      return options.once && tokens[index + 1]?.continues ? [`--${name}`, text] : `--${name}=${text}`;
    });
  };
  return { first: wordsOf(false), flags: wordsOf(true) };
}

/** Reads each pipe that a global flag names, since it gives its text only once. It gives them as base64, by path. */
export async function readPipes(
  given: readonly GivenFlag[],
  globals: readonly DeclaredFlag[],
  context: Context,
): Promise<Record<string, string>> {
  const isGiven = (flag: DeclaredFlag): boolean => given.some(({ token }) => token.flag.name === flag.name);
  const named = [
    ...given.map(({ token }) => token),
    ...globals.flatMap((flag) => (flag.variable && !isGiven(flag) ? { flag, text: context.env[flag.variable] } : [])),
  ];
  const pipes: Record<string, string> = {};
  for (const { flag, text } of named) {
    const { contents, isRead } = flag.type.traits ?? {};
    if (!text || !(contents || isRead)) continue;
    const path = types.path.parse(text, context);
    if (path === "-" || path === "/dev/stdin")
      throw new UsageError(`${flag.label} cannot read stdin, which carries the protocol; name a file or a pipe`);
    const stats = builtin("node:fs").statSync(path, { throwIfNoEntry: false, bigint: true });
    if (!stats || (stats.isFile() && !path.startsWith("/dev/fd/"))) continue;
    const { bytes } = await readBytes(path, readerOf(context), LARGEST_PIPE, flag).catch((cause: unknown) => {
      throw new UsageError(`cannot read the file of ${flag.label}: ${messageOf(cause)}`);
    });
    pipes[path] = bytes.toString("base64");
  }
  return pipes;
}

/** The names of the global flags that the server's line, a variable or a plugin sets for one tool. */
export async function pinnedFlags(
  { first, flags }: GlobalWords,
  { command: { path, raw } }: Scope,
  app: Required<PluginHost>,
  context: Context,
): Promise<string[]> {
  const at = raw ? Math.max(path.length - 1, 0) : path.length;
  const { globals } = await app.resolve([...first, ...path.toSpliced(at, 0, ...flags)], context);
  const isPinned = ({ origin, source, options }: DeclaredFlag): boolean =>
    origin === "user" && source !== "default" && !options.local;
  return globals.filter(isPinned).map(({ name }) => name);
}
