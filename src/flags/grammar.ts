// What one word of a command line means. The grammar knows flags only through a Vocabulary.

/** How flags are spelled: `go` takes `-name` and `--name`; in `gnu`, one dash starts a bundle of letters. */
export type Style = "go" | "gnu";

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
}

/** One appearance of a flag on the line. */
export interface FlagUse<F> {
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

const DASH = 45;
const NEGATIVE_NUMBER = /^-((\d[\d_]*(\.\d*)?|\.\d+)(e[+-]?\d+)?|0[xob][\da-f_]+)$/i;

/** Whether a word starts as a flag does. `-` alone is an argument. */
export function hasDash(word: string): boolean {
  return word.length > 1 && word.charCodeAt(0) === DASH;
}

/** Whether a word that names no flag was meant as one. Negative numbers are data. */
export function looksLikeFlag(word: string): boolean {
  return hasDash(word) && !NEGATIVE_NUMBER.test(word);
}

/** A name with the dashes that the style prints. */
export function spell(name: string, style: Style): string {
  return (style === "gnu" ? "--" : "-") + name;
}

/** If all of a word with a dash is understood, adds the flags that it stands for to `uses`, and gives the last. */
export function matchWord<F>(word: string, vocabulary: Vocabulary<F>, uses: unknown[] = []): FlagUse<F> | undefined {
  const long = word.charCodeAt(1) === DASH;
  const equals = word.indexOf("=");
  const name = word.slice(long ? 2 : 1, equals < 0 ? word.length : equals);
  const text = equals < 0 ? undefined : word.slice(equals + 1);
  if (!name) return undefined;
  const named = (long || vocabulary.style === "go") && matchName(name, text, long, vocabulary);
  if (named) {
    uses.push(named);
    return named;
  }
  const bundle = long ? undefined : matchBundle(word, name, text, vocabulary);
  for (const use of bundle ?? []) uses.push(use);
  return bundle?.at(-1);
}

function matchName<F>(
  name: string,
  text: string | undefined,
  long: boolean,
  vocabulary: Vocabulary<F>,
): FlagUse<F> | undefined {
  const flag = vocabulary.find(name, long);
  if (flag !== undefined) return { flag, name, text, separate: false, negated: false, index: 0 };
  const positive = name.startsWith("no-") ? vocabulary.find(name.slice(3), long) : undefined;
  if (positive === undefined || !vocabulary.negatable(positive)) return undefined;
  return { flag: positive, name: name.slice(3), text, separate: false, negated: true, index: 0 };
}

function matchBundle<F>(
  word: string,
  letters: string,
  text: string | undefined,
  vocabulary: Vocabulary<F>,
): FlagUse<F>[] | undefined {
  const uses: FlagUse<F>[] = [];
  let read = 0;
  for (const letter of letters) {
    const flag = vocabulary.find(letter, false);
    if (flag === undefined) return undefined;
    const use: FlagUse<F> = { flag, name: letter, text: undefined, separate: false, negated: false, index: 0 };
    uses.push(use);
    read += letter.length;
    if (read === letters.length) {
      use.text = text;
    } else if (vocabulary.takesRest(flag, word.slice(read + 1))) {
      use.text = word.slice(read + 1);
      return vocabulary.style === "gnu" ? uses : undefined;
    }
  }
  return uses;
}
