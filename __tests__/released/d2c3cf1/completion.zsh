#compdef my-app
_my_45app_complete() {
  local line files=files outcome=1
  local -a finished unfinished
  for line in "${(@f)$("${${(Q)words[1]}/#\~\//$HOME/}" __complete -- zsh+files '' "${(@Q)words[1,CURRENT-1]}" "$QIPREFIX$PREFIX" 2>/dev/null </dev/null)}"; do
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
