// What every format is read into, and the limits that all of them share.
import { UsageError } from "../../../index.js";

/** A single value. */
export interface Scalar {
  /** A string's own text; for any other value, how it was typed, unless `typed` says. */
  readonly text: string;
  /** What the format means by it, where that is not a string. */
  readonly kind?: "boolean" | "number" | "date" | undefined;
  /** Set where a parser kept only the value of a number or a date: finds how it was typed. */
  readonly typed?: () => string;
  /** Whether a YAML anchor or tag before it ends in a colon, and so may be its own key, mistyped. */
  readonly mayHaveLostKey?: boolean;
}

/** Keys and values in the order written, repeated keys included. `offset` is where the key stands, if that is known. */
export interface Table {
  readonly entries: [key: string, value: Value, offset?: number][];
}

/** Values in order. A long list may convert each only as it is reached. */
export interface List {
  readonly items: Iterable<Value>;
}

/** A value that cannot be understood. It is an error only if a flag reads it. */
export interface Fault {
  readonly fault: string;
}

/** Anything that a config file can hold. */
export type Value = Scalar | Table | List | Fault | null;

/** A parsed file. */
export interface Document {
  readonly root: Value;
  /** Set where the parser keeps no positions: finds where the key at the end of a path stands. */
  readonly locate?: (path: readonly string[]) => number;
}

/** The most bytes that a file may have. */
export const LARGEST = 4 * 1024 * 1024;

/** The most levels that a file may nest. */
export const DEEPEST = 64;

/** The error for a file that is past a limit. */
export function overLimit(what: string): UsageError {
  return new UsageError(what, { code: "limit" });
}

/** Refuses a level of nesting past the limit. */
export function checkDepth(depth: number): void {
  if (depth > DEEPEST) throw overLimit(`it is nested over ${DEEPEST} levels deep`);
}

/** Whether a value is a table. */
export function isTable(value: Value): value is Table {
  return !!value && "entries" in value;
}

/** Whether a value is a list. */
export function isList(value: Value): value is List {
  return !!value && "items" in value;
}

/** Whether a value is a single one. */
export function isScalar(value: Value): value is Scalar {
  return !!value && "text" in value;
}

/** Whether a value says nothing: `null`, or the empty string. */
export function isEmpty(value: Value): boolean {
  return !value || (isScalar(value) && !value.text);
}
