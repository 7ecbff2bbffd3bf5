import { hasDash, looksLikeFlag } from "../../text/dashes.js";
import { matchWord, type Token, type Vocabulary } from "./grammar.js";

/** How words that are not declared flags are read. */
export interface ReadingOptions {
  /** Whether flags may follow arguments; `false` stops at the first argument, as Go does. Default: `true`. */
  interspersed?: boolean;
  /** Leaves unknown flags among the arguments, unchanged and in order. Default: `false`. */
  keepUnknown?: boolean;
}

/** One pass over a command line, sorting its words into flags and arguments. It converts nothing. */
export class Tokenizer<F> {
  /** The flags, in the order typed. */
  readonly tokens: Token<F>[] = [];
  readonly args: string[] = [];
  flagsEnded = false;
  /** The index among the arguments where `--` stood. */
  dashAt: number | undefined;
  position: number;
  readonly argv: readonly string[];

  constructor(argv: readonly string[], position = 0) {
    this.argv = argv;
    this.position = position;
  }

  /** The word that is to be read next. */
  get word(): string | undefined {
    return this.argv[this.position];
  }

  /** Reads known flags, and gives the first word that is not one, without moving past it. */
  readFlags(vocabulary: Vocabulary<F>): string | undefined {
    for (;;) {
      const { word } = this;
      if (word === undefined || !this.atDash(word) || !this.readFlag(word, vocabulary)) return word;
    }
  }

  /** Whether the word could be a flag where it stands. */
  atDash(word: string): boolean {
    return !this.flagsEnded && hasDash(word);
  }

  /** Reads the current word and its value, if it is a known flag or `--`. */
  readFlag(word: string, vocabulary: Vocabulary<F>): boolean {
    if (word === "--") {
      this.position++;
      this.dashAt = this.args.length;
      this.flagsEnded = true;
      return true;
    }
    const matched = matchWord(word, vocabulary);
    const last = matched[matched.length - 1];
    if (!last) return false;
    for (const token of matched) {
      token.index = this.position;
      this.tokens.push(token);
    }
    const next = this.argv[++this.position];
    const takesNext = last.text === undefined && !last.negated && vocabulary.takesNext(last.flag, word, next);
    if (takesNext) {
      last.text = next;
      last.separate = true;
      this.position++;
    }
    const mayGoOn = takesNext || (last.text !== undefined && vocabulary.goesOnAfterEquals?.(last.flag));
    while (mayGoOn && vocabulary.takesMore?.(last.flag, this.word)) {
      this.tokens.push({ ...last, text: this.word, separate: true, index: this.position++ - 1, continues: true });
    }
    return true;
  }

  /** Moves past a word that was meant as a flag and names none. */
  readUnknown(word: string, keep: boolean | undefined): void {
    if (keep) this.args.push(word);
    else this.tokens.push({ kind: "unknown", word });
    this.position++;
  }

  /** Reads all that is left of the line. */
  readRest(vocabulary: Vocabulary<F>, { interspersed = true, keepUnknown = false }: ReadingOptions): this {
    for (let word = this.word; word !== undefined; word = this.word) {
      const dashed = this.atDash(word);
      if (dashed && this.readFlag(word, vocabulary)) continue;
      if (dashed && looksLikeFlag(word)) {
        this.readUnknown(word, keepUnknown);
      } else {
        this.flagsEnded ||= !interspersed;
        this.#readArguments();
      }
    }
    return this;
  }

  /** Reads all that is left of the line as arguments. */
  readRaw(): this {
    this.flagsEnded = true;
    if (this.position < this.argv.length) this.#readArguments();
    return this;
  }

  /** Lets a `--` that came after the flags had stopped divide the arguments all the same. */
  splitAtDashes(): void {
    const index = this.dashAt === undefined ? this.args.indexOf("--") : -1;
    if (index < 0) return;
    this.args.splice(index, 1);
    this.dashAt = index;
  }

  /** Takes the current word as an argument, and those after it that cannot be flags. */
  #readArguments(): void {
    const { args, flagsEnded } = this;
    const argv = this.argv;
    let { position } = this;
    do args.push(argv[position++]!);
    while (position < argv.length && (flagsEnded || argv[position]![0] !== "-"));
    this.position = position;
  }
}
