import { before } from "./words.js";

const LONGEST_QUOTE = 200;

// Control characters but tab and newline, line separators, and the marks that reorder text.
// oxlint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Spells out the characters that a terminal would act on. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const hex = character.charCodeAt(0).toString(16);
    return hex.length > 2 ? `\\u${hex}` : `\\x${hex.padStart(2, "0")}`;
  });
}

/** An author's text, ready to be laid out: plain line breaks, spaces for tabs, and harmless. */
export function tidy(text: string): string {
  return escapeControls(text.replaceAll("\r\n", "\n").replaceAll("\t", "    "));
}

/** A text that ends in a line break. */
export function asLine(text: string): string {
  return text.endsWith("\n") ? text : `${text}\n`;
}

/** A user's text as it stands in a message: on one line, harmless, and cut if it is very long. */
export function printable(text: string, longest = LONGEST_QUOTE): string {
  const shown = text.length > longest ? `${text.slice(0, longest)}...` : text;
  return escapeControls(shown).replaceAll("\n", "\\n").replaceAll("\t", "\\t");
}

/** A user's text, printable and in double quotes. */
export function quote(text: string): string {
  return `"${printable(text)}"`;
}

/** A word of the command line, quoted. One that was meant as a flag loses its value, which may be a secret. */
export function quoteWord(word: string): string {
  return quote(hasPastedDash(word) ? before(word, "=") : word);
}

/** A sentence to append to a message when a word starts with a typographic dash; empty if none does. */
export function dashHint(words: readonly string[]): string {
  const word = words.find(hasPastedDash);
  return word ? `. The dash in ${quoteWord(word)} is not the "-" that starts a flag; type it again` : "";
}

function hasPastedDash(word: string): boolean {
  return /^-?[\u2010-\u2015\u2212\uff0d]/.test(word);
}
