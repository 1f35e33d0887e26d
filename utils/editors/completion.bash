# Bash completion for FIR's tools. Each tool lists its own flags, so they are never out of date.

_fir_complete() {
  # Bash splits words at `=`, so the whole word is taken from the line.
  local line=${COMP_LINE:0:COMP_POINT}
  local word=${line##*[[:space:]]}
  COMPREPLY=()
  [[ $word == -* ]] || return 0
  local dash=
  [[ $word == --* ]] && dash=-
  local flag
  while read -r flag; do
    flag=$dash$flag
    [[ $flag == "$word"* && ($word != *= || $flag != "$word") ]] || continue
    [[ $word == *=* && $COMP_WORDBREAKS == *=* ]] && flag=${flag#*=}
    COMPREPLY+=("$flag")
  done < <("${1/#\~/$HOME}" -help-format=words 2> /dev/null)
  [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} == *= ]] && compopt -o nospace 2> /dev/null
  return 0
}

# With nothing to offer, Bash completes a file's name.
complete -o default -F _fir_complete fir-opt fir-run fir-reduce fir-stress fir-equiv
