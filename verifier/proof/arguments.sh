# shellcheck shell=bash
# What the scripts here share in reading their arguments. Each defines `usage` first.

misuse() {
  printf 'error: %s\n\n' "$*" >&2
  usage >&2
  exit 2
}

# Exit status 0 must mean that everything named was judged. So the help is given only when it is
# all that was asked, and a word that is both an option and a file, as * can give, is refused.
screen_arguments() {
  local word
  for word; do
    [[ $word != -* || ! (-e $word || -L $word) ]] ||
      misuse "$word is both an option and a file here; write ./$word for the file"
    case $word in
      --) return ;;
      -h | --help)
        (($# == 1)) || misuse "$word must stand alone, so nothing was checked"
        usage
        exit
        ;;
    esac
  done
}
