_my_45app_complete() {
  local word files spacing
  COMPREPLY=()
  {
    IFS= read -r files
    IFS= read -r spacing
    while IFS= read -r word; do COMPREPLY+=("$word"); done
  } < <("${1/#\~\//$HOME/}" __complete -- bash+files "$2" "${COMP_LINE:0:COMP_POINT}" 2>/dev/null </dev/null)
  if [[ $files == nofiles ]]; then compopt +o bashdefault +o default 2>/dev/null; fi
  if [[ $spacing == nospace ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o bashdefault -o default -F _my_45app_complete -- 'my-app'
