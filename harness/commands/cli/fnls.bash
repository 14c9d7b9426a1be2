# shellcheck shell=bash
# Bash completion for fnls. Commands, options and names are read from the program itself.

_fnls_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$2")
}

# The names that the help gives for an option: the words of "a, b or c" after its last colon.
_fnls_names() {
    tr -s '\n ' ' ' <<<"$1" | sed 's/ --[a-z]/\n&/g' |
        sed -n "/^ $2 [A-Z]/{s/ \(Options\|Example\):.*//;s/;.*//;s/.*: //p}" |
        grep -v 'number from' | sed 's/\( or \|^\)a .*//;s/,//g;s/ or / /'
}

_fnls() {
    local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} help
    program=${program/#\~/$HOME}
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _fnls_offer "--help --version $("$program" --help |
            sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')" "$word"
        return
    fi
    help=$("$program" "$command" --help 2>/dev/null) || return
    if [[ $previous == --* ]] && grep -q -- "^  $previous [A-Z]" <<<"$help"; then
        # Where no name fits, the shell offers files.
        _fnls_offer "$(_fnls_names "$help" "$previous")" "$word"
    elif [[ $word == -* ]]; then
        _fnls_offer "$(sed -n 's/^  \(--[a-z-]*\).*/\1/p' <<<"$help")" "$word"
    elif [[ $command == list ]]; then
        _fnls_offer "$("$program" list | sed -n 's/^\([a-z]*\):$/\1/p')" "$word"
    elif [[ $command == reproduce ]]; then
        _fnls_offer "$("$program" list experiments)" "$word"
    fi
}

complete -o default -F _fnls fnls
