# shellcheck shell=bash
# Commands and options are read from the program's own help, so that they cannot fall behind.
_hypnolens_cli() {
  local word=$2 previous=$3 words=
  [[ $word != = ]] || word=
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}

  if ((COMP_CWORD == 1)); then
    words=$("$1" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')
  elif [[ $word == -* ]]; then
    words=$("$1" "${COMP_WORDS[1]}" --help-all 2>/dev/null |
      sed -n 's/^  \(-., \)\?\(--[a-z-]\+\).*/\2/p')
  else
    case $previous in
      -m | --method) words='weighted aasm fusion trees' ;;
      --versus) words='W N1 N2 N3 R' ;;
      --objective) words='likelihood f-measure' ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _hypnolens_cli hypnolens-cli
