// For each shell, the script that asks the program, and the form of the answer that the script reads.
import { splitPartialLine } from "../../text/line.js";
import type { Offer } from "./offers.js";

/** A shell that can complete. */
export type Shell = "bash" | "zsh" | "fish";

interface Dialect {
  script(program: string): string;
  /** `kept` is the text before the cursor that the shell will leave in place. */
  reply(offers: Offer[], kept: string): string[];
}

const bash: Dialect = {
  script: (program) => `${functionFor(program)}() {
  local word spacing
  COMPREPLY=()
  {
    IFS= read -r spacing
    while IFS= read -r word; do COMPREPLY+=("$word"); done
  } < <("\${1/#\\~\\//$HOME/}" __complete -- bash "$2" "\${COMP_LINE:0:COMP_POINT}" 2>/dev/null </dev/null)
  if [[ $spacing == nospace ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -F ${functionFor(program)} -- ${posixQuote(program)}`,

  // Bash replaces only what follows the last ":", "=" or open quote, and inserts the answer as it is.
  reply(offers, kept) {
    const { last = "", quote } = splitPartialLine(kept);
    const words = offers.map(({ word }) => escapeForBash(word.slice(last.length), quote));
    return [offers.some((offer) => offer.unfinished) ? "nospace" : "space", ...words];
  },
};

const zsh: Dialect = {
  script: (program) => `#compdef ${program.replace(/\s/g, "_")}
${functionFor(program)}() {
  local line
  local -a finished unfinished
  for line in "\${(@f)$("\${\${(Q)words[1]}/#\\~\\//$HOME/}" __complete -- zsh '' "\${(@Q)words[1,CURRENT-1]}" "$QIPREFIX$PREFIX" 2>/dev/null </dev/null)}"; do
    case $line in
      (+*) finished+=("\${line#?}") ;;
      (-*) unfinished+=("\${line#?}") ;;
    esac
  done
  _describe -t values word finished -- unfinished -S ''
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
compdef ${functionFor(program)} ${posixQuote(program)}
# Loaded from fpath, this file is itself the first completion.
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${functionFor(program)} "$@"; fi`,

  reply: (offers) =>
    offers.map(({ word, description, unfinished }) => {
      const entry = word.replace(/[\\:]/g, "\\$&") + (description && `:${description.replaceAll("\\", "\\\\")}`);
      return (unfinished ? "-" : "+") + entry;
    }),
};

const fish: Dialect = {
  script: (program) => `function ${functionFor(program)}
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
    $program __complete -- fish '' $words "$typed" 2>/dev/null </dev/null
end
complete -c ${fishQuote(program)} -e
complete -c ${fishQuote(program)} -f -k -a '(${functionFor(program)})'`,

  reply: (offers) => offers.map(({ word, description }) => `${word}\t${description}`),
};

/** The shells, by name. */
export const SHELLS: Record<Shell, Dialect> = { bash, zsh, fish };

function functionFor(program: string): string {
  return `_${program.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0)}`)}_complete`;
}

function posixQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function fishQuote(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function escapeForBash(text: string, quote: string): string {
  if (!quote) return text.replace(/[^\w%+,./:=@\u0080-\uffff-]/g, "\\$&");
  const escaped =
    quote === "'" ? text.replaceAll("'", "'\\''") : text.replace(/[$`"\\]/g, "\\$&").replaceAll("!", '"\\!"');
  // Bash closes the quote itself, unless the text already ends in that character.
  return escaped.endsWith(quote) ? escaped + quote : escaped;
}
