// Loads only for help that has text outside ASCII.
import stringWidth from "fast-string-width";
import { narrow, type Ruler } from "./wrap.js";

// Chinese and Japanese have no spaces and may break between characters, but not inside a pair of brackets or before a stop.
const SPACELESS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001\u3002\uff0c]/u;
const NEVER_FIRST = /^[\p{Pe}\p{Pf}\p{Po}\p{Lm}]/u;
const NEVER_LAST = /[\p{Ps}\p{Pi}]$/u;

/** The ruler that knows wide characters, emoji and combining marks. */
export const wide: Ruler = {
  width: (text) => stringWidth(text),
  pieces: (line) => narrow.pieces(line).flatMap((word) => (SPACELESS.test(word) ? splitSpaceless(word) : word)),
};

function splitSpaceless(word: string): string[] {
  const pieces: string[] = [];
  let previous = " ";
  for (const { segment } of new Intl.Segmenter().segment(word)) {
    const between = previous !== " " && (SPACELESS.test(previous) || SPACELESS.test(segment));
    const breaks = between && !NEVER_FIRST.test(segment) && !NEVER_LAST.test(previous);
    pieces.push((breaks ? "" : (pieces.pop() ?? "")) + segment);
    previous = segment;
  }
  return pieces;
}
