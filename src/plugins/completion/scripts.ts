// For each shell, the script that asks the program. The first line of the answer says whether files may stand there.
import type { Shell } from "./shells.js";

/** The script of each shell, for a program's name. */
export const SCRIPTS: Record<Shell, (program: string) => string> = { bash, zsh, fish };

/** Bash 3.2 has no `compopt`, and there completes files wherever the program offers nothing. */
function bash(program: string): string {
  return `${functionFor(program)}() {
  local word files spacing
  COMPREPLY=()
  {
    IFS= read -r files
    IFS= read -r spacing
    while IFS= read -r word; do COMPREPLY+=("$word"); done
  } < <("\${1/#\\~\\//$HOME/}" __complete -- bash+files "$2" "\${COMP_LINE:0:COMP_POINT}" 2>/dev/null </dev/null)
  if [[ $files == nofiles ]]; then compopt +o bashdefault +o default 2>/dev/null; fi
  if [[ $spacing == nospace ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o bashdefault -o default -F ${functionFor(program)} -- ${posixQuote(program)}`;
}

function zsh(program: string): string {
  return `#compdef ${program.replace(/\s/g, "_")}
${functionFor(program)}() {
  local line files=files outcome=1
  local -a finished unfinished
  for line in "\${(@f)$("\${\${(Q)words[1]}/#\\~\\//$HOME/}" __complete -- zsh+files '' "\${(@Q)words[1,CURRENT-1]}" "$QIPREFIX$PREFIX" 2>/dev/null </dev/null)}"; do
    case $line in
      (+*) finished+=("\${line#?}") ;;
      (-*) unfinished+=("\${line#?}") ;;
      (nofiles) files= ;;
    esac
  done
  _describe -t values word finished -- unfinished -S '' && outcome=0
  if [[ -n $files ]]; then
    compset -P 1 '-*='
    _files && outcome=0
  fi
  return outcome
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
compdef ${functionFor(program)} ${posixQuote(program)}
# Loaded from fpath, this file is itself the first completion.
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${functionFor(program)} "$@"; fi`;
}

/** It passes the line as typed, since `commandline -o` drops a redirection's mark and keeps its file. */
function fish(program: string): string {
  const name = functionFor(program);
  return `function ${name}
    set -l program (string replace -r '^~/' "$HOME/" -- (commandline -opc)[1])
    set -l line (commandline -pc | string collect)
    set -g ${name}_reply ($program __complete -- fish+files '' "$line" 2>/dev/null </dev/null)
    return 0
end
complete -c ${fishQuote(program)} -e
complete -c ${fishQuote(program)} -n ${name} -n 'test "$${name}_reply[1]" = nofiles' -f
complete -c ${fishQuote(program)} -n ${name} -k -a '$${name}_reply[2..-1]'`;
}

function functionFor(program: string): string {
  return `_${program.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0)}`)}_complete`;
}

function posixQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function fishQuote(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
