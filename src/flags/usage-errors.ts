// cmdrule's own usage errors keep the facts that they were made from, for the code that adds to their text.
import { CommandError, DefinitionError, messageOf, UsageError, type UsageErrorCode } from "../errors.js";
import { escapeControls, printable, quote } from "../text/escape.js";
import type { ValueType } from "./types/value-type.js";

/** A text that a type refused. */
export interface InvalidValue {
  readonly type: ValueType<unknown>;
  readonly text: string;
  /** The flag or the argument, as the user knows it. */
  readonly label: string;
  /** The variable or the file that the text came from. */
  readonly place?: string | undefined;
  readonly secret?: boolean | undefined;
}

/** What is known of a usage error beside its message. */
export interface Facts {
  /** The words of the line that it is about. */
  readonly words?: readonly string[];
  /** Whether it already suggests a flag. */
  readonly suggestsFlag?: boolean;
  readonly invalid?: InvalidValue;
  /** The inner dispatch that it is about, if it came out of `runCommand`. */
  readonly invocation?: object;
}

const FACTS = Symbol.for("cmdrule.facts");

/** A usage error that remembers its facts. */
export function usageError(code: UsageErrorCode, message: string, facts: Facts, cause?: unknown): UsageError {
  const error = new UsageError(message, cause === undefined ? { code } : { code, cause });
  return Object.defineProperty(error, FACTS, { value: facts });
}

/** The facts of an error; none if the program made it. */
export function factsOfError(error: UsageError): Facts {
  return (error as { [FACTS]?: Facts })[FACTS] ?? {};
}

/** A label, with the file or variable that a value came from. */
export function withPlace(label: string, place: string | undefined): string {
  return place ? `${label} (from ${printable(place, Infinity)})` : label;
}

/** The error to show when a type threw `cause`. */
export function refusal(cause: unknown, invalid: InvalidValue): Error {
  const { type, text, label, place, secret } = invalid;
  const subject = withPlace(label, place);
  if (cause instanceof DefinitionError) return new DefinitionError(`${subject}: ${cause.message}`);
  if (cause instanceof CommandError) return cause;
  const code = cause instanceof UsageError && cause.code === "limit" ? "limit" : "invalid-value";
  // A parser's own words may repeat the text, so a secret gets neither them nor the cause.
  if (secret) {
    const facts = { words: [label], invalid: { ...invalid, text: "" } };
    // Our reader of files is the exception: it gives a cause, and never the path.
    const reason = type.traits?.contents && cause instanceof UsageError ? `: ${cause.message}` : "";
    return usageError(code, `invalid ${type.name} for ${subject} (the text is secret)${reason}`, facts);
  }
  // A variant may hold a secret key; its own message quotes the part that is wrong.
  const shown = type.traits?.kind === "variant" ? "" : ` ${quote(text)}`;
  const reason = escapeControls(messageOf(cause));
  const facts = { words: [label, text], invalid };
  return usageError(code, `invalid value${shown} for ${subject}${reason && `: ${reason}`}`, facts, cause);
}
