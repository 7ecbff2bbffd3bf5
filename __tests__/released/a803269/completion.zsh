#compdef my-app
_my_45app_complete() {
  local MATCH MBEGIN MEND line files=files errors=/dev/null outcome=1 program=${${(Q)words[1]}/#\~\//$HOME/}
  local -a finished unfinished match mbegin mend
  if [[ $program =~ '^\$\{?([A-Za-z_][A-Za-z0-9_]*)\}?(/.*)$' ]]; then program=${(P)match[1]}$match[2]; fi
  whence -- "$program" >/dev/null || program='my-app'
  if [[ -n ${CMDRULE_DEBUG-} ]]; then errors=/dev/tty; fi
  for line in "${(@f)$("$program" __complete -- zsh+files '' "${(@Q)words[1,CURRENT-1]}" "$QIPREFIX$PREFIX" 2>>$errors </dev/null)}"; do
    case $line in
      (+*) finished+=("${line#?}") ;;
      (-*) unfinished+=("${line#?}") ;;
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
compdef _my_45app_complete 'my-app'
# Loaded from fpath, this file is itself the first completion.
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _my_45app_complete "$@"; fi
