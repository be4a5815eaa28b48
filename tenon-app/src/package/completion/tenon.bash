# shellcheck shell=bash disable=SC2207
# Completion for bash. Where Tenon offers nothing, the shell offers files.
_tenon() {
    local IFS=$'\n'
    COMPREPLY=($("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _tenon tenon
