# shellcheck shell=bash
# Bash completion for fnls. The program says what may come next; where it says nothing, files may.
_fnls() {
    mapfile -t COMPREPLY < <("${1/#\~/$HOME}" --complete "${COMP_WORDS[@]:1:COMP_CWORD}")
}
complete -o default -F _fnls fnls
