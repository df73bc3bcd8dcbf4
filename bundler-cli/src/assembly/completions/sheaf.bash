# Completion for bash, and for zsh after `autoload bashcompinit && bashcompinit`. Source this file.
# The words come from `sheaf --help`, read once, so they cannot fall behind it.
_sheaf() {
  local current=${COMP_WORDS[COMP_CWORD]} words
  : "${_sheaf_help:=$("${COMP_WORDS[0]}" --help 2>/dev/null)}"
  case ${COMP_WORDS[COMP_CWORD - 1]}:$current in
    --mode:*) words="development production none" ;;
    --js-engine:*) words="auto graal node" ;;
    *:-*) words=$(grep -oE -- '--[a-z][a-z-]+' <<<"$_sheaf_help") ;;
    *) ((COMP_CWORD == 1)) && words=$(sed -nE '/^Commands/,/^$/s/^  ([a-z]+).*/\1/p' <<<"$_sheaf_help") ;;
  esac
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _sheaf sheaf
