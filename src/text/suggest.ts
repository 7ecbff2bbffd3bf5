const LONGEST_WORD = 64;

/** A sentence to append to a message, naming the candidate that `word` nearly is; empty if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>, show = (name: string) => `"${name}"`): string {
  if (word.length > LONGEST_WORD) return "";
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(Math.floor((typed.length + 1) / 3), 2) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    const score = typed.length > 2 && known.startsWith(typed) ? Math.min(edits, 1) : edits;
    if (score < bound) [best, bound] = [candidate, score];
  }
  return best === undefined ? "" : `. Did you mean ${show(best)}?`;
}

/** The edits that turn one word into another, where swapping two neighbours is one edit. */
function distance(from: string, to: string): number {
  const rows: number[][] = [];
  for (let i = 0; i <= from.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= to.length; j++) {
      const above = rows[i - 1];
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      row[j] = above
        ? Math.min(
            above[j]! + 1,
            row[j - 1]! + 1,
            swapped ? rows[i - 2]![j - 2]! + 1 : above[j - 1]! + Number(from[i - 1] !== to[j - 1]),
          )
        : j;
    }
  }
  return rows[from.length]![to.length]!;
}
