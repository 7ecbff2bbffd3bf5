import { parse, TomlError } from "smol-toml";
import { syntaxError } from "../../../text/decode.js";
import { before } from "../../../text/words.js";
import { checkDepth, DEEPEST, type Document, type Value } from "./document.js";
import { measure, offsetOfKey, withBareValuesQuoted } from "./toml-source.js";

/** The keys and indexes that lead to a value. */
type Path = readonly (string | number)[];

/** Reads TOML. Its parser keeps no source text, so the spelling of a number or a date and a key's place are found when they matter. */
export function parseToml(source: string): Document {
  measure(source);
  let spellings: unknown;
  const typedAt = (path: Path): string =>
    path.reduce<unknown>(
      (parent, step) => (parent as Record<string, unknown>)[step],
      (spellings ??= parse(withBareValuesQuoted(source))),
    ) as string;

  const convert = (value: unknown, path: Path): Value => {
    if (typeof value === "string") return { text: value };
    if (typeof value === "boolean") return { text: String(value), kind: "boolean" };
    if (typeof value === "number" || typeof value === "bigint")
      return { text: spellNumber(value), kind: "number", typed: () => typedAt(path) };
    if (value instanceof Date) return { text: value.toISOString(), kind: "date", typed: () => typedAt(path) };
    if (Array.isArray(value)) return { items: { [Symbol.iterator]: () => itemsOf(value, path) } };
    return { entries: Object.entries(value as object).map(([key, item]) => [key, convert(item, [...path, key])]) };
  };
  function* itemsOf(list: unknown[], path: Path): Generator<Value> {
    for (const [index, item] of list.entries()) yield convert(item, [...path, index]);
  }

  const data = parseData(source);
  checkNesting(data, 1);
  return { root: convert(data, []), locate: (path) => offsetOfKey(source, path, keysIn) };
}

function parseData(source: string): unknown {
  try {
    return parse(source, { integersAsBigInt: "asNeeded", maxDepth: DEEPEST });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    if (error.message.includes("excessively nested")) checkDepth(Infinity);
    throw syntaxError(error.line, before(error.message, "\n").replace("Invalid TOML document: ", ""));
  }
}

function checkNesting(value: unknown, depth: number): void {
  if (typeof value !== "object" || !value || value instanceof Date) return;
  checkDepth(depth);
  for (const item of Array.isArray(value) ? value : Object.values(value)) checkNesting(item, depth + 1);
}

/** The names in a dotted key. */
function keysIn(dotted: string): string[] {
  if (!/["']/.test(dotted)) return dotted.split(".").map((name) => name.trim());
  const names: string[] = [];
  for (let table: object = parse(`${dotted}=0`); table; table = Object.values(table)[0] as object)
    names.push(...Object.keys(table));
  return names;
}

/** A float too large to be exact is written so that no integer type accepts it. */
function spellNumber(value: number | bigint): string {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}
