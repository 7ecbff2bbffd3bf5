/** How text is measured and where it may break. */
export interface Ruler {
  /** The terminal cells that a text takes. */
  width(text: string): number;
  /** The pieces of a line that stay whole, each with the spaces before it. */
  pieces(line: string): string[];
}

// A word. The name of a note, as in "env: HOME", stays with a short word after it.
const PIECE = / *(\(?(default|env|alias): (?=[^ ]{1,20}( |$)))?[^ ]+/g;

/** The ruler for ASCII, which needs no tables. */
export const narrow: Ruler = { width: (text) => text.length, pieces: (line) => line.match(PIECE) ?? [] };

/** Breaks a text into lines that fit. Its own line breaks and indents are kept, and a long word is left whole. */
export function wrap(text: string, columns: number, ruler: Ruler): string[] {
  if (columns === Infinity) return text.split("\n");
  return text.split("\n").flatMap((line) => {
    if (ruler.width(line) <= columns) return line;
    // A bullet hangs: its later lines start under its first word.
    const indent = " ".repeat(/^ *(([-*\u2022]|\d+[.)]) +)?/.exec(line)![0].length);
    const lines = [""];
    let used = 0;
    for (let piece of ruler.pieces(line)) {
      if (used && used + ruler.width(piece) > columns) {
        lines.push("");
        piece = indent + piece.trimStart();
        used = 0;
      }
      lines[lines.length - 1] += piece;
      used += ruler.width(piece);
    }
    return lines;
  });
}
