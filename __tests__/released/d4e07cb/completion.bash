_my_45app_complete() {
  local word spacing
  COMPREPLY=()
  {
    IFS= read -r spacing
    while IFS= read -r word; do COMPREPLY+=("$word"); done
  } < <("${1/#\~\//$HOME/}" __complete -- bash "$2" "${COMP_LINE:0:COMP_POINT}" 2>/dev/null </dev/null)
  if [[ $spacing == nospace ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -F _my_45app_complete -- 'my-app'
