import { UsageError } from "../errors.js";

const LONGEST_LINE = 1024 * 1024;

/** A line cut into words, and the state in which it ended. */
export interface SplitLine {
  /** The words that a space has ended. */
  readonly words: string[];
  /** The word that the line ends in, if it ends in one. */
  readonly last: string | undefined;
  /** The quote left open, or the empty string. */
  readonly quote: string;
  /** Whether the line ends in a backslash that has nothing to escape. */
  readonly dangling: boolean;
}

/** Splits a line, finished or not, as a POSIX shell does: quotes and backslashes only, with no expansion. */
export function splitPartialLine(line: string): SplitLine {
  if (line.length > LONGEST_LINE) {
    throw new UsageError(`the line is longer than ${LONGEST_LINE} characters`, { code: "limit" });
  }
  const words: string[] = [];
  let last: string | undefined;
  let quote = "";
  let dangling = false;
  const append = (text: string): void => void (last = (last ?? "") + text);

  for (const character of line) {
    if (dangling) {
      dangling = false;
      if (character === "\n") continue;
      append(quote && !'$`"\\'.includes(character) ? `\\${character}` : character);
    } else if (character === "\\" && quote !== "'") {
      dangling = true;
    } else if (quote ? character === quote : character === '"' || character === "'") {
      quote = quote ? "" : character;
      append("");
    } else if (quote || !" \t\r\n".includes(character)) {
      append(character);
    } else if (last !== undefined) {
      words.push(last);
      last = undefined;
    }
  }
  return { words, last, quote, dangling };
}

/** Splits a finished line into its words. */
export function splitLine(line: string): string[] {
  const { words, last, quote, dangling } = splitPartialLine(line);
  if (quote) throw new UsageError(`the line has an unclosed ${quote} quote`);
  if (dangling) throw new UsageError("the line ends in a backslash that escapes nothing");
  return last === undefined ? words : [...words, last];
}
