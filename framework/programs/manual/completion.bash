# shellcheck shell=bash
# Completion for gamc-host.

_gamc_host_words() {
    local words
    words=$(compgen -W "$1" -- "$word") || return 0
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY <<<"$words"
}

# Folders, and files with one of these endings.
_gamc_host_files() {
    local names name ending
    compopt -o filenames 2>/dev/null
    names=$(compgen -f -- "$word") || return 0
    while IFS= read -r name; do
        for ending in "$@"; do
            if [[ -d ${name/#\~/$HOME} || $name == *"$ending" ]]; then
                COMPREPLY+=("$name")
                break
            fi
        done
    done <<<"$names"
}

_gamc_host_plugins() {
    _gamc_host_words "$("${program/#\~/$HOME}" list 2>/dev/null | sed -n 's/^  \([-_.[:alnum:]]*\) .*/\1/p')"
    _gamc_host_files .so "$@"
}

_gamc_host() {
    local program=$1 word=$2 before=$3 command=${COMP_WORDS[1]}
    # Each command's flags. One that takes a value ends in "=".
# %words%
    [[ -n $command && -n ${flags_of[$command]-} && $COMP_CWORD -gt 1 ]] || command=run
    # The shell makes three words of --flag=value.
    [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}
    COMPREPLY=()

    if [[ $before == --* && " ${flags_of[$command]}" == *" $before="* ]]; then
        case $command$before in
        summary--format) _gamc_host_words 'table json csv latex aastex latex-priors aastex-priors' ;;
        optimize--format) _gamc_host_words 'table json csv' ;;
        compare--format) _gamc_host_words 'table json' ;;
        *--output) _gamc_host_files '' ;;
        *--pipeline) _gamc_host_files .yaml .yml ;;
        esac
    elif [[ $word == -* ]]; then
        _gamc_host_words "${flags_of[$command]//=/}"
        ((COMP_CWORD > 1)) || _gamc_host_words --version
    else
        ((COMP_CWORD > 1)) || _gamc_host_words "${!flags_of[*]}"
        case $command in
        list | schema) ;;
        new) ((COMP_CWORD > 2)) || _gamc_host_words 'model kernel schedule writer' ;;
        describe) _gamc_host_plugins ;;
        validate) _gamc_host_plugins .yaml .yml ;;
        summary | report | figures) _gamc_host_files .csv ;;
        batch) _gamc_host_files '' ;;
        *) _gamc_host_files .yaml .yml ;;
        esac
    fi
    return 0
}

complete -F _gamc_host gamc-host
