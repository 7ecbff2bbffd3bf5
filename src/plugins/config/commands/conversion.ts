// From the words of a command line to what a file must hold to give the same value.
import { builtin } from "../../../host/builtin.js";
import { types, UsageError, type TypeDescription } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { isPlainObject, valueOf, type ConfigValue } from "../formats/data.js";
import { SettingError } from "../formats/texts.js";
import type { Store } from "../store.js";
import type { Trial } from "./trial.js";

/** The kinds whose values a file can hold as they are. */
const PLAIN_KINDS = ["string", "choice", "bool", "int", "bigint", "count", "number", "path", "json"];

/** Checks a value as a run would, when it reads it from a file in this folder. */
export async function checkData(key: string, data: ConfigValue, trial: Trial, folder: string): Promise<void> {
  try {
    if ((await trial.withValue(valueOf(data), folder)).source === "default") throw new SettingError("cannot be empty");
  } catch (error) {
    throw error instanceof SettingError ? new UsageError(`${quote(key)} ${error.message}`) : error;
  }
}

/** The plainest data that gives a flag the value that these words give it, when it is read from a file in this folder. */
export async function dataFor(
  key: string,
  words: string[],
  trial: Trial,
  folder: string,
  { context }: Store,
): Promise<ConfigValue> {
  const { isDeepStrictEqual } = builtin("node:util");
  const { type } = trial.use.flag;
  const leaf = leafOf(type);
  if (leaf.contents && words.includes("-"))
    throw new UsageError(`${quote(key)} names a file, so stdin cannot be stored; give the file's path`);
  const { value } = await trial.withWords(words);
  const absolute = (word: string): string => word && types.path.parse(word, context);
  const isText = [isPlainObject(value) && type.map ? Object.values(value) : value]
    .flat()
    .some((one) => typeof one === "string");
  const asTyped = type.list ? words : words.join("");
  const candidates = [
    ...(PLAIN_KINDS.includes(leaf.kind) && isStorable(value) ? [value] : []),
    ...shapesOf(words, type, leaf.contents ? absolute : isText ? String : bare),
    asTyped,
    ...shapesOf(words, type, absolute),
  ];
  for (const data of candidates) {
    const read = await trial.withValue(valueOf(data), folder).catch(() => undefined);
    if (read && read.source !== "default" && isDeepStrictEqual(read.value, value)) return data;
  }
  // A parser whose values never compare equal, as for "now", can only be given the same words again.
  if (words.every(Boolean) && !isDeepStrictEqual((await trial.withWords(words)).value, value)) return asTyped;
  const advice = words.every(Boolean) ? "make any path in it absolute" : "use unset to remove the setting";
  throw new UsageError(`a file cannot hold this value for ${quote(key)}; ${advice}`);
}

/** The type of the single values in a list or a map. */
export function leafOf(type: TypeDescription): TypeDescription {
  const inner = type.map ?? type.item;
  return inner ? leafOf(inner) : type;
}

/** The words as one value, a list or a table, with each single value converted. */
function shapesOf(
  words: string[],
  { list, map, separator }: TypeDescription,
  convert: (word: string) => ConfigValue,
): ConfigValue[] {
  if (!list) return words.map(convert);
  const items = separator ? words.flatMap((word) => word.split(separator)) : words;
  if (!map) return [items.map(convert)];
  const entries = items.map(
    (item) => [item.slice(0, item.indexOf("=")), convert(item.slice(item.indexOf("=") + 1))] as const,
  );
  return [Object.fromEntries(entries)];
}

function bare(word: string): ConfigValue {
  if (word === "true" || word === "false") return word === "true";
  return Number.isSafeInteger(Number(word)) && String(Number(word)) === word ? Number(word) : word;
}

/** Whether every format can hold a value. TOML has no `null`, and JSON no infinity. */
function isStorable(value: unknown): value is ConfigValue {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isStorable);
  return ["string", "boolean", "bigint"].includes(typeof value) || Number.isFinite(value);
}
