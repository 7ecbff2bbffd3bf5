// What can be wrong with the flags of a line. No error here shows a value, which may be a secret.
import { usageError, type UsageError, type UsageErrorCode } from "../../errors.js";
import { hasDash } from "../../text/dashes.js";
import { printable, quote } from "../../text/escape.js";
import { nearestTo, suggesting } from "../../text/suggest.js";
import { before } from "../../text/words.js";
import type { DeclaredFlag } from "../values/declared-flag.js";
import type { FlagTable } from "../values/table.js";
import { matchWord, type Token } from "./grammar.js";
import type { KnownFlags } from "./known-flags.js";

/** Something that keeps a line from running. Its error is made only if it is reported. */
export interface Problem {
  /** `failure` is no fault of the line: a command on its way could not be loaded or built. */
  readonly kind: UsageErrorCode | "failure";
  /** How many of the tokens come before it. */
  readonly at: number;
  readonly error: () => unknown;
}

/** The problems of some tokens, in the order typed. */
export function flagProblems(tokens: readonly Token<DeclaredFlag>[], known: KnownFlags): Problem[] {
  const problems: Problem[] = [];
  const given: DeclaredFlag[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token.kind === "flag" && token.flag.options.once && !token.continues) {
      const { flag } = token;
      if (given.includes(flag)) problems.push({ at, ...refuse("conflict", flag.label, "is given twice; keep one") });
      else given.push(flag);
    }
    const problem = problemOf(token, known);
    if (problem) problems.push({ at, ...problem });
  }
  return problems;
}

/** What is wrong with one token by itself, if anything is. */
export function problemOf(token: Token<DeclaredFlag>, known: KnownFlags): Omit<Problem, "at"> | undefined {
  if (token.kind === "unknown")
    return { kind: "unknown-flag", error: () => unknownFlag(token.word, known, token.divertedBy) };
  const { flag, text, separate, negated } = token;
  if (text === undefined) return separate ? refuse("missing-value", flag.label, "needs a value") : undefined;
  if (separate && !flag.options.verbatim && isDeclared(text, known)) {
    const shown = flag.options.secret ? "<value>" : printable(text.replace(/=.*/s, "=..."));
    const advice = `if that is the value, write ${flag.label}=${shown}`;
    return refuse("missing-value", flag.label, `needs a value, and a flag follows it; ${advice}`);
  }
  if (negated) return refuse("invalid-value", `${flag.dashes}no-${flag.name}`, "takes no value");
  return flag.action && refuse("invalid-value", flag.label, "takes no value");
}

function refuse(kind: UsageErrorCode, label: string, fault: string): Omit<Problem, "at"> {
  return { kind, error: () => usageError(kind, `${label} ${fault}`, { words: [label] }) };
}

/** Whether a word is a flag in any spelling, a long name with a dash too few included. */
function isDeclared(word: string, known: KnownFlags): boolean {
  return hasDash(word) && (matchWord(word, known).length > 0 || matchWord(`-${word}`, known).length > 0);
}

/** The error for a word that names no flag. */
export function unknownFlag(word: string, known: KnownFlags, divertedBy?: string): UsageError {
  const { table, builtins } = known;
  const typed = before(word, "=");
  // A name that is known by the end of the line stood before the command that declares it.
  const isEarly = matchWord(word, known).length > 0;
  const near = isEarly ? [] : nearestTo(typed.replace(/^--?/, ""), [...table.visibleNames(), ...builtins]);
  const isExplained = isEarly || near.length > 0;
  const secretAt = isExplained ? -1 : typed.split("").findIndex((letter) => table.lookup(letter)?.options.secret);
  const shown = secretAt < 0 || typed[1] === "-" ? typed : `${typed.slice(0, secretAt + 1)}...`;
  const suggestions = isExplained ? near.map((name) => table.dashes + name) : withEquals(word, table);
  const hint = isEarly ? " here; put it after the name of its command" : suggesting(suggestions, String);
  const facts = { words: [typed], suggestions };
  if (divertedBy && !isEarly) {
    const cause = `${quote(divertedBy)} selected another command, which lacks it; put "--" before that word if it is an argument`;
    return usageError("unknown-flag", `unknown flag ${printable(shown)}: ${cause}`, facts);
  }
  return usageError("unknown-flag", `unknown flag ${printable(shown)}${hint}`, facts);
}

/** A letter whose value is optional takes one only after "=". */
function withEquals(word: string, table: FlagTable): string[] {
  for (let at = 1; at < word.length - 1; at++) {
    const flag = table.lookup(word.charAt(at));
    if (!flag || flag.needsValue || word[at + 1] === "=") break;
    if (flag.options.implicit === undefined) continue;
    return [printable(`${word.slice(0, at + 1)}=${flag.options.secret ? "<value>" : word.slice(at + 1)}`)];
  }
  return [];
}
