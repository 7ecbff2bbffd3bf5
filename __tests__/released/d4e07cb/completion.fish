function _my_45app_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
    $program __complete -- fish '' $words "$typed" 2>/dev/null </dev/null
end
complete -c 'my-app' -e
complete -c 'my-app' -f -k -a '(_my_45app_complete)'
