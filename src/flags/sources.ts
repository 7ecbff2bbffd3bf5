// Sources fill flags from the highest down, so a value once set is never taken back.
import { UsageError } from "../errors.js";
import type { Host } from "../host/host.js";
import { printable } from "../text/escape.js";
import { didYouMean } from "../text/suggest.js";
import type { DeclaredFlag, FlagSource } from "./flag.js";
import { hasDash, matchWord, type FlagUse } from "./grammar.js";
import type { LineReader } from "./reader.js";
import type { FlagTable } from "./table.js";
import type { ParseContext } from "./types/value-type.js";

/** The built-in flag that the line uses, if any; help comes before the version. */
export function requestedBuiltin({ uses }: LineReader<DeclaredFlag>, table: FlagTable): string | undefined {
  let requested: string | undefined;
  for (const use of uses) {
    // In GNU style `-help` is a bundle that fails, and still a plain call for help.
    if (typeof use === "string") requested = use === "-help" && !table.lookup("help") ? "help" : requested;
    else if (use.flag.origin === "builtin" && requested !== "help") requested = use.flag.name;
  }
  return requested;
}

/** Gives flags what the line says, and throws the first mistake: one that is already known, or one on the line. */
export function readLine(
  { uses }: LineReader<DeclaredFlag>,
  table: FlagTable,
  context: ParseContext,
  mistake?: unknown,
): void {
  for (const use of uses) {
    // After a mistake only plugins' flags are still set, since they may shape how it is printed.
    if (mistake && (typeof use === "string" || use.flag.origin !== "plugin")) continue;
    try {
      if (typeof use === "string") throw unknownFlag(use, table);
      useFlag(use, table, context);
    } catch (error) {
      mistake ??= error;
    }
  }
  if (mistake) throw mistake;
}

/** Gives the flags that are still open the values of their variables. An empty variable is unset. */
export function readEnvironment(table: FlagTable, context: ParseContext): void {
  for (const flag of table.flags) {
    const text = flag.variable && context.env[flag.variable];
    if (typeof text !== "string" || !text || !isOpen(flag, table, "env")) continue;
    const { item, separator, kind } = flag.type.traits ?? {};
    // A list with its own separator splits the text itself, and a variant's commas are its own.
    const texts = item && !separator && kind !== "variant" ? text.split(",") : [text];
    for (const one of texts) flag.assign(one, "env", context, flag.variable);
  }
}

/** Whether a source may set the flag: no higher source has set it, or a flag that excludes it. */
export function isOpen(flag: DeclaredFlag, table: FlagTable, source: FlagSource): boolean {
  const outranks = (rival: DeclaredFlag): boolean => rival.present && rival.source !== source;
  return (
    flag.source === "default" &&
    !table.constraints.some(({ kind, flags }) => kind === "exclusive" && flags.includes(flag) && flags.some(outranks))
  );
}

/** Warns once of each deprecated flag that was set. */
export function warnOfDeprecated(table: FlagTable, program: { name: string }, host: Host): void {
  for (const flag of table.flags) {
    if (flag.options.deprecated && flag.source !== "default") {
      host.write("stderr", deprecation(program.name, flag.label, flag.options.deprecated));
    }
  }
}

/** The warning for a deprecated flag or command. */
export function deprecation(program: string, subject: string, advice: true | string): string {
  return `${program}: warning: ${subject} is deprecated${advice === true ? "" : `: ${advice}`}\n`;
}

function useFlag(use: FlagUse<DeclaredFlag>, table: FlagTable, context: ParseContext): void {
  const { flag, text } = use;
  if (use.separate && (text === undefined || isDeclared(text, table))) throw missingValue(flag, text);
  if (use.negated && text !== undefined) throw new UsageError(`${flag.dashes}no-${flag.name} takes no value`);
  flag.assign(use.negated ? "false" : text, "argv", context);
}

/** Whether a word is a flag in any spelling, a long name with a dash too few included. */
function isDeclared(word: string, table: FlagTable): boolean {
  return hasDash(word) && !!(matchWord(word, table) ?? matchWord(`-${word}`, table));
}

function missingValue({ label, options }: DeclaredFlag, next: string | undefined): UsageError {
  // What follows "=" may be another flag's secret.
  const shown = next && (options.secret ? "<value>" : printable(next.replace(/=.*/s, "=...")));
  const advice = shown ? `, and a flag follows it; if that is the value, write ${label}=${shown}` : "";
  return new UsageError(`${label} needs a value${advice}`, { code: "missing-value" });
}

/** The error for a word that names no flag. It never shows a value, which may be a secret. */
export function unknownFlag(word: string, table: FlagTable): UsageError {
  const typed = word.split("=", 1)[0]!;
  // A name that is known by the end of the line stood before the command that declares it.
  const advice = matchWord(word, table)
    ? " here; put it after the name of its command"
    : didYouMean(
        typed.replace(/^--?/, ""),
        [...table.visibleNames(), ...table.builtins],
        (name) => table.dashes + name,
      );
  const secretAt = advice ? -1 : typed.split("").findIndex((letter) => table.lookup(letter)?.options.secret);
  const shown = secretAt < 0 || typed[1] === "-" ? typed : `${typed.slice(0, secretAt + 1)}...`;
  return new UsageError(`unknown flag ${printable(shown)}${advice}`, { code: "unknown-flag" });
}
