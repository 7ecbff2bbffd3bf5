// How a word looks, before any flag is known.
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
