// What one word of a command line means. The grammar knows flags only through a Vocabulary.
import type { Style } from "../style.js";

/** The flags that a line may use. */
export interface Vocabulary<F> {
  readonly style: Style;
  /** The flag of this name; `long` says that two dashes stood before it. */
  find(name: string, long: boolean): F | undefined;
  /** Whether `-no-name` turns the flag off. */
  negatable(flag: F): boolean;
  /** Whether a letter in a bundle takes the rest of the word as its value. */
  takesRest(flag: F, rest: string): boolean;
  /** Whether the flag that ends `word` takes the next word as its value. */
  takesNext(flag: F, word: string, next: string | undefined): boolean;
  /** Whether a flag that has taken one word takes the next as well. */
  takesMore?(flag: F, next: string | undefined): boolean;
  /** Whether a flag may take more words after a value that was joined to it. */
  goesOnAfterEquals?(flag: F): boolean;
}

/** One appearance of a flag on the line. */
export interface FlagToken<F> {
  readonly kind: "flag";
  readonly flag: F;
  /** The name or letter that was typed for it. */
  readonly name: string;
  /** The value as typed, if there is one. */
  text: string | undefined;
  /** Whether the value was to come from the next word. */
  separate: boolean;
  readonly negated: boolean;
  /** Where its word stands on the line. */
  index: number;
  /** Set on each further value that one appearance took. */
  readonly continues?: boolean;
}

/** A word that was meant as a flag, and names none. */
export interface UnknownToken {
  readonly kind: "unknown";
  readonly word: string;
  /** The later word that led away from the command that has this flag. */
  readonly divertedBy?: string;
}

/** What a word with a dash was read as. */
export type Token<F> = FlagToken<F> | UnknownToken;

/** The flags that a word with a dash stands for; none unless all of the word is understood. */
export function matchWord<F>(word: string, vocabulary: Vocabulary<F>): FlagToken<F>[] {
  const long = word[1] === "-";
  const equals = word.indexOf("=");
  const name = word.slice(long ? 2 : 1, equals < 0 ? word.length : equals);
  const text = equals < 0 ? undefined : word.slice(equals + 1);
  if (!name) return [];
  const named = (long || vocabulary.style === "go") && matchName(name, text, long, vocabulary);
  if (named) return [named];
  return long ? [] : matchBundle(word, name, text, vocabulary);
}

function matchName<F>(
  name: string,
  text: string | undefined,
  long: boolean,
  vocabulary: Vocabulary<F>,
): FlagToken<F> | undefined {
  const flag = vocabulary.find(name, long);
  if (flag !== undefined) return flagToken(flag, name, text);
  const positive = name.startsWith("no-") ? vocabulary.find(name.slice(3), long) : undefined;
  if (positive === undefined || !vocabulary.negatable(positive)) return undefined;
  return flagToken(positive, name.slice(3), text, true);
}

function matchBundle<F>(
  word: string,
  letters: string,
  text: string | undefined,
  vocabulary: Vocabulary<F>,
): FlagToken<F>[] {
  const tokens: FlagToken<F>[] = [];
  let read = 0;
  for (const letter of letters) {
    const flag = vocabulary.find(letter, false);
    if (flag === undefined) return [];
    read += letter.length;
    const isLast = read === letters.length;
    if (!isLast && vocabulary.takesRest(flag, word.slice(read + 1))) {
      return vocabulary.style === "gnu" ? [...tokens, flagToken(flag, letter, word.slice(read + 1))] : [];
    }
    tokens.push(flagToken(flag, letter, isLast ? text : undefined));
  }
  return tokens;
}

function flagToken<F>(flag: F, name: string, text: string | undefined, negated = false): FlagToken<F> {
  return { kind: "flag", flag, name, text, separate: false, negated, index: 0 };
}
