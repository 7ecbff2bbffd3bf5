// The errors for flags that were typed wrongly. None shows a value, which may be a secret.
import { UsageError } from "../errors.js";
import { printable, quote } from "../text/escape.js";
import { didYouMean } from "../text/suggest.js";
import type { DeclaredFlag } from "./flag.js";
import { matchWord } from "./grammar.js";
import type { KnownFlags } from "./known-flags.js";
import type { LineReader } from "./reader.js";
import type { FlagTable } from "./table.js";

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
  return new UsageError(`unknown flag ${printable(shown)}${advice || equalsAdvice(word, table)}`, {
    code: "unknown-flag",
  });
}

/** A letter whose value is optional takes one only after "=". */
function equalsAdvice(word: string, table: FlagTable): string {
  for (let at = 1; at < word.length - 1; at++) {
    const flag = table.lookup(word[at]!);
    if (!flag || flag.needsValue || word[at + 1] === "=") break;
    if (flag.options.implicit === undefined) continue;
    return `. Did you mean ${printable(`${word.slice(0, at + 1)}=${flag.options.secret ? "<value>" : word.slice(at + 1)}`)}?`;
  }
  return "";
}

/** A mistake, with advice if a word that was understood may still be its cause. Other errors pass. */
export function withAdvice(error: unknown, line: LineReader<DeclaredFlag>, table: FlagTable): unknown {
  // A subclass is the program's own, and must reach it as it was thrown.
  if (!(error instanceof UsageError) || error.constructor !== UsageError || error.code === "help") return error;
  const hasSuggestion = error.message.includes("Did you mean -");
  const advice = splitAdvice(error, line, table) ?? (hasSuggestion ? undefined : dashAdvice(line, table));
  if (!advice) return error;
  return new UsageError(
    error.message.replace(/[.?]?$/, (end) => `${end || "."} ${advice}`),
    { code: error.code, cause: error.cause },
  );
}

/** In GNU style, `-limit` is the letter `l` with the value `imit`. */
function dashAdvice({ uses, argv }: LineReader<DeclaredFlag>, table: FlagTable): string | undefined {
  for (const use of table.style === "gnu" ? uses : []) {
    const name = typeof use === "string" || use.continues ? undefined : /^-([^-=][^=]+)/.exec(argv[use.index]!)?.[1];
    if (name && table.find(name)) return `Did you mean --${name}? With one dash it is read as single letters`;
  }
  return undefined;
}

/** PowerShell passes `-rate=2.5` as `-rate=2` and `.5`, and `-db.host` as `-db` and `.host`. */
function splitAdvice(
  { message }: UsageError,
  { argv }: LineReader<DeclaredFlag>,
  table: FlagTable,
): string | undefined {
  for (const [index, word] of argv.entries()) {
    const next = argv[index + 1] ?? "";
    if (!/^-[^-.][^.]*$/.test(word) || !/^\.(?![./\\]|$)/.test(next)) continue;
    const [typed] = word.split("=", 1) as [string];
    const flag = table.find((word + next).slice(1).split("=", 1)[0]!);
    const isBlamed = message.includes(quote(next)) || message.split(/[\s:]|\.\s/).includes(typed);
    if (flag && isBlamed)
      return `PowerShell splits a word with one dash at its first dot; quote it, or write --${flag.name}`;
  }
  return undefined;
}
