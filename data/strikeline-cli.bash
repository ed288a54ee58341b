# Completion for strikeline-cli. Commands and options are read from its own help.
_strikeline_cli() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words

  [[ $word == = ]] && word=
  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
  case $COMP_CWORD:$before:$word in
    1:*) words="--help --version $(LC_ALL=C "$1" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p')" ;;
    *:--method:*) words='k47 k25 iec61663 k89 k39' ;;
    *:--format:*) words='text json'; [[ ${COMP_WORDS[1]} =~ ^(assess|compare)$ ]] && words+=' csv' ;;
    *:--depth:*) words='summary standard full' ;;
    *:--paper:*) words='a4 letter locale' ;;
    *:--installation:*) words='aerial buried' ;;
    *:--decimal:*) words='point comma' ;;
    *:*:-*) words=$(LC_ALL=C "$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z-]+' | sort -u) ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$word")
}
complete -o default -F _strikeline_cli strikeline-cli
