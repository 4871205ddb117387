# shellcheck shell=bash
# Completion for whamlab(1).
_whamlab() {
    # written by make docs
    local commands='q blocks lambda rho ebn0 channel alphabet block code matrix new hold seed name dual extend puncture shorten lengthen even permute plotkin sum product construction-x subfield residue double systematic entry row column reduce message error erase blank decode-step blot reach array-decoder image pixels noise encode syndrome decode summary generator check spectrum properties levels codewords distances cosets syndromes standard-array tanner macwilliams information-sets asymmetric field factors polynomials division bursts lightest hierarchy regions polyalphabetic random-codes send capacity matching error-rate error-bounds apart asymptotic full-rank erasures erasure-table solve array array-failure bounds balls zbounds zchart ztable zrange automorphisms equivalent pin compare sweep map assignment example figure goal plot explain load transpose save export record recent resume reset workspace end as-built derived view hide show cursor lesson undo redo time-limit help quit'
    local lessons='tour beyond-half channels bounds concatenation cosets macwilliams panchenko z-channel cyclic reed-solomon puzzles'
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
