import stringWidth from "fast-string-width";

// A word. The name of a note, as in "env: HOME", stays with a short word after it.
const PIECE = / *(\(?(default|env|alias): (?=[^ ]{1,20}( |$)))?[^ ]+/g;
// Chinese and Japanese have no spaces and may break between characters, but not inside a pair of brackets or before a stop.
const SPACELESS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001\u3002\uff0c]/u;
const NEVER_FIRST = /^[\p{Pe}\p{Pf}\p{Po}\p{Lm}]/u;
const NEVER_LAST = /[\p{Ps}\p{Pi}]$/u;
// In decomposed Hangul, a vowel and a last consonant share the two cells of the first consonant.
const JOINING_HANGUL = /[\u1160-\u11ff\ud7b0-\ud7ff]/g;

/** The terminal cells that a text takes. */
export function widthOf(text: string): number {
  return isAscii(text) ? text.length : stringWidth(text.replace(JOINING_HANGUL, ""));
}

/** A text that takes at most this many cells, with an ellipsis where it was longer. */
export function cut(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = "";
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (widthOf(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}\u2026`;
}

/** Breaks a text into lines that fit. Its own line breaks and indents are kept, and a long word is left whole. */
export function wrap(text: string, columns: number): string[] {
  return text.split("\n").flatMap((line) => (widthOf(line) <= columns ? line : breakLine(line, columns)));
}

function breakLine(line: string, columns: number): string[] {
  // A bullet hangs: its later lines start under its first word.
  const indent = " ".repeat(/^ *(([-*\u2022]|\d+[.)]) +)?/.exec(line)?.[0].length ?? 0);
  const lines: string[] = [];
  let current = "";
  for (const piece of (line.match(PIECE) ?? []).flatMap(splitSpaceless)) {
    const overflows = current && widthOf(current + piece) > columns;
    if (overflows) lines.push(current);
    current = overflows ? indent + piece.trimStart() : current + piece;
  }
  return [...lines, current];
}

/** Most help is ASCII, which needs none of the slow tables of Unicode. */
function isAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

function splitSpaceless(word: string): string[] {
  if (isAscii(word) || !SPACELESS.test(word)) return [word];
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
