function _my_45app_complete
    set -l program (string replace -r '^~/' "$HOME/" -- (commandline -opc)[1])
    if set -l parts (string match -r '^\$(\w+)(/.*)$' -- $program)
        set -l variable $parts[2]
        set program "$$variable$parts[3]"
    end
    type -q -- "$program"; or set program 'my-app'
    set -l line (commandline -pc | string collect)
    set -l errors /dev/null
    test -n "$CMDRULE_DEBUG"; and set errors /dev/stderr
    set -g _my_45app_complete_reply ($program __complete -- fish+files '' "$line" 2>>$errors </dev/null)
    return 0
end
complete -c 'my-app' -e
complete -c 'my-app' -n _my_45app_complete -n 'test "$_my_45app_complete_reply[1]" = nofiles' -f
complete -c 'my-app' -n _my_45app_complete -k -a '$_my_45app_complete_reply[2..-1]'
