import { CommandError, DefinitionError, factsOfError, messageOf, UsageError, usageError } from "../../errors.js";
import { escapeControls } from "../../text/escape.js";
import { refusalMessage, withPlace } from "../../text/refusal.js";
import { Mismatch } from "./scalars.js";
import type { ValueType } from "./value-type.js";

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

/** The error to show when a type threw `cause`. */
export function refusal(cause: unknown, { type, text, label, place, secret = false }: InvalidValue): Error {
  if (cause instanceof DefinitionError) return new DefinitionError(`${withPlace(label, place)}: ${cause.message}`);
  if (cause instanceof CommandError) return cause;
  const code = cause instanceof UsageError && cause.code === "limit" ? "limit" : "invalid-value";
  const { kind = "custom", contents } = type.traits ?? {};
  // Our reader of files gives a cause, and never the path.
  const isUnreadFile = !!contents && cause instanceof UsageError;
  const refused = {
    label,
    place,
    typeName: type.name,
    // A variant may hold a secret key; its own message quotes the part that is wrong.
    text: secret || kind === "variant" ? undefined : text,
    isSecret: secret,
    reason: secret && !isUnreadFile ? "" : escapeControls(messageOf(cause)),
    isReasonFixed: isUnreadFile || (cause instanceof Mismatch && kind !== "custom" && kind !== "variant"),
  };
  const message = refusalMessage(refused);
  if (secret) return usageError(code, message, { words: [label], refusal: refused });
  const { suggestions } = factsOfError(cause);
  return usageError(code, message, { words: [label, text], suggestions, refusal: refused }, cause);
}
