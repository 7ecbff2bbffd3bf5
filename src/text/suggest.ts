const LONGEST_WORD = 64;

/** A sentence to append to a message, naming the candidate that `word` nearly is; empty if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>, show?: (name: string) => string): string {
  return suggesting(nearestTo(word, candidates), show);
}

/** A sentence to append to a message, which offers the suggestions; empty if there are none. */
export function suggesting(suggestions: readonly string[], show = (name: string) => `"${name}"`): string {
  return suggestions.length ? `. Did you mean ${suggestions.map(show).join(" or ")}?` : "";
}

/** The one candidate that `word` nearly is, or none. */
export function nearestTo(word: string, candidates: Iterable<string>): string[] {
  if (word.length > LONGEST_WORD) return [];
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(Math.floor((typed.length + 1) / 3), 2) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    const score = typed.length > 2 && known.startsWith(typed) ? Math.min(edits, 1) : edits;
    if (score < bound) [best, bound] = [candidate, score];
  }
  return best === undefined ? [] : [best];
}

/** The edits that turn one word into another, where swapping two neighbours is one edit. */
function distance(from: string, to: string): number {
  const table: number[] = [];
  const at = (i: number, j: number): number => (i && j ? (table[i * (to.length + 1) + j] ?? 0) : i + j);
  for (let i = 1; i <= from.length; i++) {
    for (let j = 1; j <= to.length; j++) {
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const replaced = isSwap ? at(i - 2, j - 2) + 1 : at(i - 1, j - 1) + Number(from[i - 1] !== to[j - 1]);
      table[i * (to.length + 1) + j] = Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replaced);
    }
  }
  return at(from.length, to.length);
}
