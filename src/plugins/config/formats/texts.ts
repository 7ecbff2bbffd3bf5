// A value of a file, as the texts that would give it on the command line.
import type { TypeDescription } from "../../../index.js";
import { isList, isScalar, isTable, type Scalar, type Table, type Value } from "./document.js";

/** Why a value does not suit its flag. The message follows the key's name, and never quotes the value. */
export class SettingError extends Error {}

const WHOLE = ["int", "bigint", "count"];

/** Whether a type takes a table: a map, a list of maps, or JSON. */
export function takesTable({ kind, map, item }: TypeDescription): boolean {
  return kind === "json" || !!map || !!item?.map;
}

/** The text for a value, or for a list or a map the texts. */
export function textsOf(value: Value, type: TypeDescription): string | string[] {
  if (type.map && isTable(value)) return entriesOf(value, type.map, type.separator, "");
  if (type.item?.map && isTable(value)) return textsOf(value, type.item);
  if (!isList(value) || (type.kind === "json" && !type.list)) return singleText(value, type);
  if (!type.list) throw new SettingError("takes one value, not a list");
  const texts: string[] = [];
  for (const item of value.items) {
    if (!type.item && type.kind !== "json" && (isList(item) || isTable(item)))
      throw new SettingError("is a list that may hold only plain values");
    if (item) texts.push(type.item ? joinedText(item, type.item) : singleText(item, type));
  }
  return texts;
}

/** The one text that gives an inner list or map, which holds several values only if it has a separator. */
function joinedText(value: Value, type: TypeDescription): string {
  const texts = [textsOf(value, type)].flat();
  if (texts.length === 1 || type.separator) return texts.join(type.separator);
  throw new SettingError("has an item that must hold exactly one value, since its type has no separator");
}

function singleText(value: Value, { kind }: TypeDescription): string {
  // A string is the JSON itself.
  if (kind === "json" && !(isScalar(value) && !value.kind)) return jsonOf(value);
  if (!isScalar(value)) throw wrongShape(value);
  const { text, typed } = value;
  if (value.kind === "date") return typed?.() ?? text;
  if (value.kind === "boolean") return kind === "count" ? String(Number(isTrue(value))) : text;
  if (value.kind !== "number" || kind === "number" || kind === "bool") return text;
  if (WHOLE.includes(kind)) return wholeNumber(text);
  // To a parser, the "_" of 1_000 would end the number.
  return typed && kind === "custom" ? typed().replaceAll("_", "") : (typed?.() ?? text);
}

/** Whether a boolean of the format is true. */
export function isTrue({ text }: Scalar): boolean {
  return text.toLowerCase() === "true";
}

/** `8080.0` and `1e3` are whole numbers, as long as reading them rounds nothing. */
function wholeNumber(text: string): string {
  const isExact = /^[+-]?[\d.]{1,15}e[+-]?\d{1,2}$/i.test(text) && Number.isSafeInteger(Number(text));
  return isExact ? String(Number(text)) : text.replace(/(?<=\d)\.0*$/, "");
}

function entriesOf(table: Table, type: TypeDescription, separator: string | undefined, prefix: string): string[] {
  return distinct(table).flatMap(([name, value]) => {
    if (name.includes("=")) throw new SettingError('has a key with "=" in it, where a key must end');
    if (isTable(value) && !takesTable(type)) return entriesOf(value, type, separator, `${prefix}${name}.`);
    const entries = value ? valuesOfKey(value, type).map((text) => `${prefix}${name}=${text}`) : [];
    if (separator && entries.some((entry) => entry.includes(separator)))
      throw new SettingError(`has an entry with "${separator}" in it, which would split it`);
    return entries;
  });
}

/** A list under a key is given by repeating the key, unless it has a separator. */
function valuesOfKey(value: Value, type: TypeDescription): string[] {
  if (!type.list) return [singleText(value, type)];
  const texts = type.separator ? [joinedText(value, type)] : [textsOf(value, type)].flat();
  if (!texts.length) throw new SettingError("has a key with no values; remove the key");
  return texts;
}

function jsonOf(value: Value): string {
  if (!value) return "null";
  if (isList(value)) return `[${Array.from(value.items, jsonOf).join()}]`;
  if (isTable(value))
    return `{${distinct(value)
      .map(([key, item]) => `${JSON.stringify(key)}:${jsonOf(item)}`)
      .join()}}`;
  if (!isScalar(value)) throw wrongShape(value);
  if (value.kind === "boolean") return String(isTrue(value));
  if (value.kind !== "number") return JSON.stringify(value.text);
  // Digits stay as they are, so that a number too long to be exact is refused, not rounded.
  if (/^([+-]?\d+|0x[\da-f]+|0o[0-7]+)$/i.test(value.text)) return String(BigInt(value.text));
  if (!Number.isFinite(Number(value.text))) throw new SettingError("holds a number that JSON does not have");
  return Number(value.text).toExponential();
}

function distinct({ entries }: Table): Table["entries"] {
  if (new Set(entries.map(([key]) => key)).size < entries.length)
    throw new SettingError("has a key that is set twice; keep one");
  return entries;
}

function wrongShape(value: Value): SettingError {
  if (value && "fault" in value) return new SettingError(`cannot be read: ${value.fault}`);
  return new SettingError(
    isList(value) ? "takes one value for each key, not a list" : "is a flag, and takes a value, not a table",
  );
}
