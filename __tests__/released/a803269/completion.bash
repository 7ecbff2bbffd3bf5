_my_45app_complete() {
  local word files spacing name='my-app' program=$1 line=${COMP_LINE:0:COMP_POINT}
  local errors=/dev/null variable='^\$\{?([A-Za-z_][A-Za-z0-9_]*)\}?(/.*)?$' aliased='^([^ ]* )*([^ ]*/)?'
  if word=$(alias -- "$1" 2>/dev/null); then
    word=${word#*=\'}
    word=${word%\'}
    word=${word//"'\\''"/\'}
    program=$name
    if [[ $word =~ $aliased"$name"( .*)?$ ]]; then
      program=${BASH_REMATCH[2]}$name
      line=$name${BASH_REMATCH[3]}${line#*"$1"}
    fi
  fi
  program=${program//[\"\']/}
  if [[ $program == \~/* ]]; then program=$HOME${program#?}; fi
  if [[ $program =~ $variable ]]; then word=${BASH_REMATCH[1]}; program=${!word-}${BASH_REMATCH[2]}; fi
  command -v -- "$program" >/dev/null || program=$name
  if [[ -n ${CMDRULE_DEBUG-} ]]; then errors=/dev/stderr; fi
  COMPREPLY=()
  {
    IFS= read -r files
    IFS= read -r spacing
    while IFS= read -r word; do COMPREPLY+=("$word"); done
  } < <("$program" __complete -- bash+files "$2" "$line" 2>>"$errors" </dev/null)
  if [[ $files == nofiles ]]; then compopt +o bashdefault +o default 2>/dev/null; fi
  if [[ $spacing == nospace ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o bashdefault -o default -F _my_45app_complete -- 'my-app'
