// Finds and compares the values of a file.
import { isList, isScalar, isTable, type Value } from "../formats/document.js";
import type { Path } from "./outline.js";

/** A key may stand twice in a table. */
export function valuesAt(value: Value, [first, ...rest]: Path): Value[] {
  if (first === undefined) return [value];
  return isTable(value) ? value.entries.flatMap(([key, item]) => (key === first ? valuesAt(item, rest) : [])) : [];
}

/** The value at a path, which is the last of them if its key stands twice. */
export function valueAt(value: Value, path: Path): Value | undefined {
  return valuesAt(value, path).at(-1);
}

/** Each value that is no table, with its path. */
export function leavesOf(value: Value, path: Path): [Path, Value][] {
  return isTable(value) ? value.entries.flatMap(([key, item]) => leavesOf(item, [...path, key])) : [[path, value]];
}

/** Whether two values say the same. */
export function isSame(one: Value | undefined, other: Value): boolean {
  return one !== undefined && JSON.stringify(comparable(one)) === JSON.stringify(comparable(other));
}

/** A value as plain data, without the order of its keys. */
export function comparable(value: Value): unknown {
  if (isList(value)) return { items: Array.from(value.items, comparable) };
  if (isTable(value))
    return value.entries.map(([key, item]) => [key, comparable(item)] as const).sort(([a], [b]) => (a < b ? -1 : 1));
  if (!isScalar(value)) return value;
  // TOML's parser respells a large float.
  return `${value.kind}:${value.kind === "number" && /e/.test(value.text) ? Number(value.text) : value.text}`;
}
