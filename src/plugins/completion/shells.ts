// For each shell, the form of the answer that its script reads.
import { splitPartialLine } from "../../text/line.js";
import type { Offer } from "./offers.js";

/** A shell that can complete. */
export type Shell = "bash" | "zsh" | "fish";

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
};

function escapeForBash(text: string, quote: string): string {
  if (!quote) return text.replace(/[^\w%+,./:=@\u0080-\uffff-]/g, "\\$&");
  const escaped =
    quote === "'" ? text.replaceAll("'", "'\\''") : text.replace(/[$`"\\]/g, "\\$&").replaceAll("!", '"\\!"');
  // Bash closes the quote itself, unless the text already ends in that character.
  return escaped.endsWith(quote) ? escaped + quote : escaped;
}
