import { before } from "./words.js";

/** What stands in for a secret value. */
export const SECRET = "[secret]";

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

// The codes that set a colour or a weight. Of all that a terminal acts on, an author's text may keep only these.
// oxlint-disable-next-line no-control-regex
const COLOR = /(\x1b\[[\d;]*m)/g;

/** An author's text without its colour codes. */
export function withoutColor(text: string): string {
  return text.replace(COLOR, "");
}

/** An author's text, ready to be laid out: plain line breaks, spaces for tabs, harmless, and coloured only if asked. */
export function tidy(text: string, keepsColor = false): string {
  const parts = text.replaceAll("\r\n", "\n").replaceAll("\t", "    ").split(COLOR);
  const isCode = (index: number): boolean => index % 2 === 1;
  return parts
    .map((part, index) => (isCode(index) ? part : escapeControls(part)))
    .filter((_part, index) => keepsColor || !isCode(index))
    .join("");
}

/**
 * A template literal without the indent of its source. Where the text starts beside the backtick, an indent of fewer
 * than four spaces is taken to be meant, as for a list under a sentence.
 */
export function dedent(text: string): string {
  const [first = "", ...others] = text.split(/\r?\n/);
  const indents = others.filter((line) => line.trim()).map((line) => line.slice(0, line.search(/\S/)));
  const indent = indents.reduce((shortest, one) => (one.length < shortest.length ? one : shortest), indents[0] ?? "");
  if (!indent || (first.trim() && indent.length < 4 && !indent.includes("\t"))) return text.trim();
  return [first, ...others.map((line) => line.slice(indent.length))].join("\n").trim();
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
