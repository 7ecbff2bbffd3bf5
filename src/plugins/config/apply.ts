import { builtin } from "../../host/builtin.js";
import { UsageError, type Context, type Input, type PluginHost } from "../../index.js";
import { printable, quote } from "../../text/escape.js";
import { isTable, type Scalar } from "./document.js";
import { readDocument } from "./read.js";
import { keyOf, settingsOf, type Setting, type Settings } from "./settings.js";
import { warnOfStrays } from "./strays.js";

// The types for which every spelling of a number means the same.
const NUMERIC = ["int", "number", "bigint", "count", "bool"];

/** Reads a file, gives each flag its setting, and warns of the keys that belong to no flag. */
export async function applyFile(
  file: string,
  flags: readonly Input[],
  app: PluginHost,
  context: Context,
): Promise<void> {
  const place = printable(file, Infinity);
  const unread = await readDocument(file)
    .then(settingsOf)
    .catch((cause: unknown) => {
      if (!(cause instanceof UsageError)) throw cause;
      throw new UsageError(`cannot read the config file ${place}: ${cause.message}`, { code: cause.code, cause });
    });
  const settings = new Map(unread);
  const from = { place, cwd: builtin("node:path").dirname(file) };
  for (const flag of flags) {
    const tables = keysOf(flag, context.path);
    for (const key of tables.flat()) unread.delete(key);
    const setting = tables.map((keys) => settingAmong(keys, settings, place)).find(Boolean);
    const on = Array.isArray(setting?.value) ? undefined : setting?.value?.boolean;
    if (on !== undefined && flag.toggle?.(on)) continue;
    if (setting) flag.set(textsOf(setting, flag, place), from);
  }
  if (unread.size) await warnOfStrays(unread, place, app, context);
}

/** The keys that may set a flag, for each table from the deepest up. */
function keysOf({ name, aliases }: Input, path: readonly string[]): string[][] {
  const keysIn = (table: readonly string[]): string[] => [
    ...new Set([name, ...aliases].map((one) => keyOf([...table, one]))),
  ];
  return [...path.map((_word, index) => keysIn(path.slice(0, path.length - index))), keysIn([])];
}

function settingAmong(keys: string[], settings: Settings, place: string): Setting | undefined {
  const [first, second] = keys
    .flatMap((key) => settings.get(key) ?? [])
    .filter(({ value }) => Array.isArray(value) || value?.text);
  if (second)
    throw new UsageError(`${quote(first!.written)} and ${quote(second.written)} in ${place} are one flag; keep one`);
  return first;
}

function textsOf({ written, value }: Setting, { type }: Input, place: string): string | string[] {
  const textOf = ({ text, spelling }: Scalar): string => {
    const typed = spelling && !NUMERIC.includes(type.kind) ? spelling() : text;
    if (typed !== undefined) return typed;
    throw new UsageError(`${quote(written)} in ${place} would not be read as it was typed; put its value in quotes`);
  };
  if (!Array.isArray(value)) return textOf(value!);
  return value.flatMap((item) => {
    if (Array.isArray(item) || isTable(item))
      throw new UsageError(`the list ${quote(written)} in ${place} may hold only plain values`);
    return item ? textOf(item) : [];
  });
}
