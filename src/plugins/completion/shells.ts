// For each shell, the form of the answer that its script reads.
import { splitPartialLine } from "../../text/line.js";
import type { SHELLS } from "./names.js";
import type { Offer } from "./offers.js";

/** A shell that can complete. */
export type Shell = (typeof SHELLS)[number];

/** The lines for some offers. `kept` is the text before the cursor that the shell will leave in place. */
export const REPLIES: Record<Shell, (offers: Offer[], kept: string) => string[]> = {
  // Bash replaces only what follows the last ":", "=" or open quote, and inserts the answer as it is.
  bash(offers, kept) {
    const { last = "", quote } = splitPartialLine(kept);
    const words = offers.map(({ word }) => escapeForBash(word.slice(last.length), quote));
    return [offers.some((offer) => offer.unfinished) ? "nospace" : "space", ...words];
  },

  zsh: (offers) =>
    offers.map(({ word, description, unfinished }) => {
      const entry = word.replace(/[\\:]/g, "\\$&") + (description && `:${description.replaceAll("\\", "\\\\")}`);
      return (unfinished ? "-" : "+") + entry;
    }),

  fish: (offers) => offers.map(({ word, description }) => `${word}\t${description}`),

  // PowerShell replaces only what follows a comma, or the colon of a word with one dash. As ASCII, no code page matters.
  powershell: (offers, kept) =>
    offers.map(({ word, description }) =>
      JSON.stringify({
        text: quoteForPowerShell(word.slice(kept.length)),
        label: word,
        tip: description || word,
      }).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
    ),

  nushell: (offers) =>
    offers.map(({ word, description }) => JSON.stringify({ value: quoteForNushell(word), description })),
};

/** Bare, a word with one dash would be split at its dot, and one that starts with a digit could be read as a number. */
export function quoteForPowerShell(text: string): string {
  const isBare = /^[\p{L}_./\\~-][\p{L}\d_./\\:=+,@-]*$|^(0|[1-9]\d*)$/u.test(text) && !/^-[^-].*\./.test(text);
  return isBare ? text : `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}

function quoteForNushell(text: string): string {
  if (/^[\p{L}\d_./~:=+,@-]+$/u.test(text)) return text;
  return text.includes("'") ? JSON.stringify(text) : `'${text}'`;
}

function escapeForBash(text: string, quote: string): string {
  if (!quote) return text.replace(/[^\w%+,./:=@\u0080-\uffff-]/g, "\\$&");
  const escaped =
    quote === "'" ? text.replaceAll("'", "'\\''") : text.replace(/[$`"\\]/g, "\\$&").replaceAll("!", '"\\!"');
  // Bash closes the quote itself, unless the text already ends in that character.
  return escaped.endsWith(quote) ? escaped + quote : escaped;
}
