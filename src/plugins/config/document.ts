// What every format is read into, and the limits that all of them share.
import { UsageError } from "../../index.js";

/** A single value. */
export interface Scalar {
  readonly text: string;
  /** Set where the format means a boolean, not a word. */
  readonly boolean?: boolean;
  /** Set where a parser kept only the value: finds how it was typed, if that can be known. */
  readonly spelling?: () => string | undefined;
}

/** Keys and values in the order written, repeated keys included. */
export interface Table {
  readonly entries: [key: string, value: Value][];
}

/** Anything that a config file can hold. */
export type Value = Scalar | Table | Value[] | null;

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

/** The error for bad syntax. It never quotes the line, which may hold a secret. */
export function syntaxError(line: number, cause: string): UsageError {
  return new UsageError(`line ${line}: ${cause}`);
}

/** Whether a value is a table. */
export function isTable(value: Value): value is Table {
  return !!value && !Array.isArray(value) && "entries" in value;
}
