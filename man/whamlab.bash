# shellcheck shell=bash
# Completion for whamlab(1).
_whamlab() {
    # written by make docs
    # end
    local options='--ascii --batch --csv --help --json --lesson --present --resume --version -e'
    local word=$2 before=$3
    if [[ $before == -e ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$commands" -- "${word#[\"\']}")
    elif [[ $before == --lesson ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$lessons" -- "$word")
    elif [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$options" -- "$word")
    else
        COMPREPLY=()
    fi
}
complete -o default -F _whamlab whamlab
