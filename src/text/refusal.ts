// How a message says that a type refused a text.
import type { Refusal } from "../errors.js";
import { printable, quote } from "./escape.js";

/** A label, with the file or variable that a value came from. */
export function withPlace(label: string, place: string | undefined): string {
  return place ? `${label} (from ${printable(place, Infinity)})` : label;
}

/** The message for a refusal. That of a secret shows nothing of the text. */
export function refusalMessage(refusal: Refusal): string {
  const { label, place, text, reason, isSecret } = refusal;
  if (isSecret) return guardedMessage(refusal, " (the text is secret)");
  const shown = text === undefined ? "" : ` ${quote(text)}`;
  return `invalid value${shown} for ${withPlace(label, place)}${reason && `: ${reason}`}`;
}

/** A message that shows nothing of the text. A parser's own words may repeat it, so they are left out too. */
export function guardedMessage({ label, place, typeName, reason, isReasonFixed }: Refusal, note = ""): string {
  return `invalid ${typeName} for ${withPlace(label, place)}${note}${isReasonFixed && reason ? `: ${reason}` : ""}`;
}
