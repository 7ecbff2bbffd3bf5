import { UsageError, type CommandDescription, type Context, type PluginHost } from "../../index.js";
import { quote } from "../../text/escape.js";
import { didYouMean } from "../../text/suggest.js";
import { keyOf, type Settings } from "./settings.js";

const MOST_WARNINGS = 10;

/** The keys that a program can read. */
interface Known {
  readonly keys: Set<string>;
  /** The key of each command's table, and whether a command that is not loaded could read any key in it. */
  readonly tables: Map<string, boolean>;
}

/** Warns of each setting that no command has a flag for. A table where a flag wants a value is an error. */
export async function warnOfStrays(unread: Settings, place: string, app: PluginHost, context: Context): Promise<void> {
  const known: Known = { keys: new Set(), tables: new Map() };
  survey(await app.describe(context, { load: false }), [], false, known);
  const warn = (text: string): boolean => context.stderr.write(`${app.name}: warning: ${text}\n`);
  let strays = 0;
  for (const [key, { written }] of unread) {
    if (known.keys.has(key) || known.tables.has(key) || key === "$schema") continue;
    const around = tablesAround(key);
    const nearest = around.find((table) => known.tables.has(table) || known.keys.has(table)) ?? "";
    if (!known.tables.has(nearest))
      throw new UsageError(`${quote(nearest)} in ${place} is a flag, and takes a value, not a table`);
    if (known.tables.get(nearest) || ++strays > MOST_WARNINGS) continue;
    warn(`no command has the setting ${quote(written)} in ${place}${didYouMean(key, known.keys)}`);
  }
  if (strays > MOST_WARNINGS) warn(`${strays - MOST_WARNINGS} more settings in ${place} belong to no command`);
}

/** Records a command's keys, and says whether it or one below it is not loaded. */
function survey(command: CommandDescription, inherited: string[], underUnloaded: boolean, known: Known): boolean {
  const { path, flags, commands, loaded } = command;
  const names = [
    ...inherited,
    ...flags.flatMap(({ name, aliases, origin }) => (origin === "user" ? [name, ...aliases] : [])),
  ];
  for (let depth = 0; depth <= path.length; depth++) {
    for (const name of names) known.keys.add(keyOf([...path.slice(0, depth), name]));
  }
  const unloaded = underUnloaded || !loaded;
  const below = commands
    .filter(({ origin }) => origin === "user")
    .map((child) => survey(child, names, unloaded, known));
  const open = unloaded || below.includes(true);
  known.tables.set(keyOf(path), open);
  return open;
}

/** The keys of the tables that a key stands in, from the nearest out. */
function tablesAround(key: string): string[] {
  const words = key.split(".", 64);
  return words.slice(1).map((_word, index) => words.slice(0, words.length - 1 - index).join("."));
}
