// The errors for flags that were typed wrongly. None shows a value, which may be a secret.
import { UsageError } from "../errors.js";
import { printable } from "../text/escape.js";
import { didYouMean } from "../text/suggest.js";
import type { DeclaredFlag } from "./flag.js";
import { matchWord } from "./grammar.js";
import type { KnownFlags } from "./known-flags.js";

/** The error for a flag with nothing after it, or with another flag. */
export function missingValue({ label, options }: DeclaredFlag, next: string | undefined): UsageError {
  const shown = next && (options.secret ? "<value>" : printable(next.replace(/=.*/s, "=...")));
  const advice = shown ? `, and a flag follows it; if that is the value, write ${label}=${shown}` : "";
  return new UsageError(`${label} needs a value${advice}`, { code: "missing-value" });
}

/** The error for a word that names no flag. */
export function unknownFlag(word: string, known: KnownFlags): UsageError {
  const { table, builtins } = known;
  const typed = word.split("=", 1)[0]!;
  // A name that is known by the end of the line stood before the command that declares it.
  const advice = matchWord(word, known)
    ? " here; put it after the name of its command"
    : didYouMean(typed.replace(/^--?/, ""), [...table.visibleNames(), ...builtins], (name) => table.dashes + name);
  const secretAt = advice ? -1 : typed.split("").findIndex((letter) => table.lookup(letter)?.options.secret);
  const shown = secretAt < 0 || typed[1] === "-" ? typed : `${typed.slice(0, secretAt + 1)}...`;
  return new UsageError(`unknown flag ${printable(shown)}${advice}`, { code: "unknown-flag" });
}
