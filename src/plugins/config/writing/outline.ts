// What each format tells about a text, so that one key of it can be changed.
import type { ConfigValue } from "../formats/data.js";
import type { Splice } from "./source-text.js";

/** The keys that lead to a value, as written. */
export type Path = readonly string[];

/** A key in the text. A table's header has no value to replace. */
export interface Entry {
  readonly path: Path;
  remove(): Splice[];
  readonly replace?: (data: ConfigValue) => Splice[];
}

/** A table in the text. */
export interface Holder {
  readonly path: Path;
  /** Adds a value under one key, or under several if the tables between do not exist. */
  add(keys: Path, data: ConfigValue): Splice[];
}

/** The keys and tables of a text, in order. The top is always among the tables. */
export interface Outline {
  readonly entries: Entry[];
  readonly tables: Holder[];
}

/** Whether a path is another, or lies below it. */
export function startsWith(path: Path, above: Path): boolean {
  return above.every((key, index) => key === path[index]);
}

/** A value inside a table for each key. */
export function nest(keys: Path, data: ConfigValue): ConfigValue {
  return keys.reduceRight((inner, key) => ({ [key]: inner }), data);
}
