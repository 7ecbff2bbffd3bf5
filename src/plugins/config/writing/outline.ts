// What each format tells about a text, so that one key of it can be changed.
import type { ConfigValue } from "../formats/data.js";
import type { Splice } from "./source-text.js";

/** The keys that lead to a value, as written. */
export type Path = readonly string[];

/** Some keys of a table, with their values. */
export type Members = Readonly<Record<string, ConfigValue>>;

/** A key in the text. A table's header has no value to replace. */
export interface Entry {
  readonly path: Path;
  remove(): Splice[];
  readonly replace?: (data: ConfigValue) => Splice[];
}

/** A table in the text. */
export interface Holder {
  readonly path: Path;
  /** Adds keys with their values. `between` leads from this table to theirs, if that has no place of its own. */
  add(between: Path, members: Members): Splice[];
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

/** Some members inside a table for each key. */
export function nest(keys: Path, members: Members): Members {
  return keys.reduceRight((inner, key) => ({ [key]: inner }), members);
}
