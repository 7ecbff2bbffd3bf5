// From what a script sends to the words of the line. No part of the line is ever run.
import { splitPartialLine } from "../../text/line.js";
import type { Shell } from "./shells.js";

const PIECE = String.raw`'[^']*'?|"(?:\\.|[^"\\])*"?|\\.?|\([^)]*\)?`;
// Quoted text, which is kept; or a redirection's mark with the word that follows it.
const TOKEN = String.raw`${PIECE}|((?:(?<=\s)\d+|&)?(?:<<<|[<>]&|>[>|?]|<>|[<>])(?!\()\s*(?:${PIECE}|[^\s<>])*)`;

// Text in single quotes or after a backslash, which is kept; or a substitution that holds no other.
const SUBSTITUTION = /'[^']*'|\\.|([$<>]?\([^()]*\)|`[^`]*`|\$\{[^{}]*\})/gs;
const UNKNOWN = "_";

/** A line up to the cursor. */
export interface TypedLine {
  /** The program's name first, and last the word that is being typed. */
  readonly words: string[];
  /** The text before the cursor that the shell will leave in place. */
  readonly kept: string;
}

/** The line that a script sent; nothing if the cursor is in a redirection. `replaced` is the text that bash will replace. */
export function typedLine(shell: Shell, replaced: string, given: readonly string[]): TypedLine | undefined {
  const sent = given.at(-1) ?? "";
  if (shell === "nushell") return { words: wordsOfSpans(JSON.parse(sent) as string[]), kept: "" };
  if (shell === "powershell") {
    const { words, token } = JSON.parse(Buffer.from(sent, "base64").toString()) as { words: string[]; token: string };
    const last = words.at(-1) ?? "";
    return { words, kept: last.endsWith(token) ? last.slice(0, last.length - token.length) : "" };
  }
  const raw = withoutRedirections(withoutSubstitutions(sent));
  if (raw === undefined) return undefined;
  const { words, last = "" } = splitPartialLine(raw);
  return { words: [...given.slice(0, -1), ...words, last], kept: raw.slice(0, raw.length - replaced.length) };
}

/** Nushell sends each word with its quotes, and each part of a subexpression as a word. */
function wordsOfSpans(spans: readonly string[]): string[] {
  let depth = 0;
  return spans.flatMap((span) => {
    const isInside = depth > 0;
    if (/^\(+\s*$/.test(span)) depth += span.trim().length;
    if (/^\s*\)+$/.test(span)) depth -= span.trim().length;
    if (isInside) return [];
    return span.replace(/(?<=^|=)(['"`])(.*?)\1?$/s, (_all, quote: string, text: string) =>
      quote === '"' ? text.replace(/\\(.)/g, "$1") : text,
    );
  });
}

/** Each substitution becomes one word, from the innermost out. */
function withoutSubstitutions(line: string): string {
  const masked = line.replace(SUBSTITUTION, (token, substitution?: string) => (substitution ? UNKNOWN : token));
  return masked === line ? line : withoutSubstitutions(masked);
}

/** A line as typed, less its redirections; nothing if the cursor, at its end, is in one. */
function withoutRedirections(line: string): string | undefined {
  if (!/[<>]/.test(line)) return line;
  let isInside = false;
  const rest = line.replace(new RegExp(TOKEN, "gs"), (token: string, redirection: string | undefined, at: number) => {
    isInside = !!redirection && at + token.length === line.length;
    return redirection ? " " : token;
  });
  return isInside ? undefined : rest;
}
