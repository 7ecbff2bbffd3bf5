// A word that was understood may still be the cause of an error elsewhere on the line.
import { factsOfError, reworded, UsageError } from "../../errors.js";
import { quote } from "../../text/escape.js";
import { before } from "../../text/words.js";
import type { TokenizedLine } from "./line.js";

/** A usage error, with advice if the line shows a likely cause. Other errors pass. */
export function withAdvice(error: unknown, line: TokenizedLine): unknown {
  // A subclass is the program's own, and must reach it as it was thrown.
  if (!(error instanceof UsageError) || error.constructor !== UsageError || error.code === "help") return error;
  const { words = [], suggestions = [], invocation } = factsOfError(error);
  if (invocation) return error;
  const message = error.message + (/[.?]$/.test(error.message) ? "" : ".");
  const advice = error.code === "missing-argument" ? greedAdvice(line) : splitAdvice(words, line);
  if (advice) return reworded(error, `${message} ${advice}`);
  const long = error.code === "unknown-flag" && suggestions.length ? undefined : longFlagWithOneDash(line);
  if (!long) return error;
  return reworded(error, `${message} Did you mean ${long}? With one dash it is read as single letters`, {
    suggestions: [...suggestions, long],
  });
}

/** A greedy flag may have taken the word that was meant for an argument. */
function greedAdvice({ tokens }: TokenizedLine): string | undefined {
  const taken = tokens
    .filter((token) => token.kind === "flag")
    .findLast(({ flag, separate, continues }) => continues || (separate && !flag.needsValue));
  if (!taken) return undefined;
  const { label, options } = taken.flag;
  const word = options.secret ? "the words after it" : quote(taken.text ?? "");
  return `${label} took ${word}; put the argument before ${label}, or after "--"`;
}

/** In GNU style, `-limit` is the letter `l` with the value `imit`. */
function longFlagWithOneDash({ tokens, argv, known: { table } }: TokenizedLine): string | undefined {
  for (const token of table.style === "gnu" ? tokens : []) {
    const name = token.kind === "flag" && !token.continues && /^-([^-=][^=]+)/.exec(argv[token.index] ?? "")?.[1];
    if (name && table.find(name)) return `--${name}`;
  }
  return undefined;
}

/** PowerShell passes `-rate=2.5` as `-rate=2` and `.5`, and `-db.host` as `-db` and `.host`. */
function splitAdvice(blamed: readonly string[], { argv, known: { table } }: TokenizedLine): string | undefined {
  for (const [index, word] of argv.entries()) {
    const next = argv[index + 1] ?? "";
    if (!/^-[^-.][^.]*$/.test(word) || !/^\.(?![./\\]|$)/.test(next)) continue;
    const flag = table.find(before((word + next).slice(1), "="));
    if (flag && (blamed.includes(next) || blamed.includes(before(word, "=")))) {
      return `PowerShell splits a word with one dash at its first dot; quote it, or write --${flag.name}`;
    }
  }
  return undefined;
}
