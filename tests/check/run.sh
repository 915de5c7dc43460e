#!/usr/bin/env bash
# The front end and `dsrc check`. After a change of wording, UPDATE=1 rewrites the expected
# output, to be reviewed with `git diff`.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

# Each program of a folder gives the output that stands beside it, and this exit status.
golden() { # FOLDER STATUS FLAG..
  local program expected output status
  for program in "$1"/*.dsr; do
    expected=${program%.dsr}.expected
    output=$(cd "$1" && "$dsrc" check "${@:3}" "$(basename "$program")" 2>&1)
    status=$?
    if [[ -n ${UPDATE:-} ]]; then echo "$output" >"$expected"; fi
    if ((status == $2)) && [[ $output == "$(<"$expected")" ]]; then
      pass "$program"
    else
      fail "$program" "exit $status" "$(diff "$expected" - <<<"$output")"
    fi
  done
}

golden syntax 1
golden scope 1
golden types 1
golden warnings 0
golden accepted 0 --strict --types
expect_error "--strict fails on a warning" 1 "warning: unused" \
  "$dsrc" check --strict warnings/unused.dsr

for program in ../bench/*.dsr; do check "$program" "$dsrc" check --strict "$program"; done

for shape in lets phrases operands items conditionals functions arms labels parentheses too-deep; do
  awk -v shape="$shape" -f large.awk >"$scratch/$shape.dsr"
  if [[ $shape == too-deep ]]; then
    expect_error "$shape" 1 "nested more than 500000" "$dsrc" check "$scratch/$shape.dsr"
  else
    check "large: $shape" "$dsrc" check --strict "$scratch/$shape.dsr"
  fi
done
expect_error "an endless file" 1 "at most 16000000 bytes" "$dsrc" check /dev/zero

# However a file is saved, the same mistake is found at the same place.
encodings() {
  local file=$scratch/saved.dsr name wanted
  local text=$'(* é *)\nLet é = "𝄞"\n;; ("é", 1 + é)'
  local -A converters=(
    [bom]='sed 1s/^/\xef\xbb\xbf/' [crlf]='sed s/$/\r/' [cr]='tr \n \r'
    [latin-1-comment]='sed 1s/\xc3\xa9/\xe9/' [no-break-space]='sed s/Let\x20/Let\xc2\xa0/'
  )
  echo "$text" >"$file"
  capture "$dsrc" check "$file"
  wanted=$stderr
  expect_error "columns count characters" 1 "saved.dsr:3:14: error" "$dsrc" check "$file"
  for name in "${!converters[@]}"; do
    # shellcheck disable=SC2086  # a converter is a command and its arguments
    LC_ALL=C ${converters[$name]} <<<"$text" >"$file"
    capture "$dsrc" check "$file"
    expect_equal "$name" "$wanted" "$stderr"
  done
  for name in UTF-16LE UTF-16BE; do
    printf '\xef\xbb\xbf%s' "$text" | iconv -f UTF-8 -t "$name" >"$file"
    capture "$dsrc" check "$file"
    expect_equal "$name" "$wanted" "$stderr"
  done
}
encodings

on_terminal() { # VARIABLE=VALUE
  env TERM=xterm "$1" script -qec "$(printf '%q' "$dsrc") check types/origins.dsr" /dev/null |
    grep -c $'\e\\[1;31merror' | sed 's/^[1-9].*/coloured/'
}
expect_equal "colour on a terminal" coloured "$(on_terminal NO_COLOR= </dev/null)"
expect_equal "no colour under NO_COLOR" 0 "$(on_terminal NO_COLOR=1 </dev/null)"

# In docs/types.md, each `dsr` block is followed by a `text` block: what `check --types` prints.
manual() {
  local example
  mkdir "$scratch/manual"
  awk -v folder="$scratch/manual" '
    /^```dsr/ { file = folder "/" ++count ".dsr"; next }
    /^```text/ { file = folder "/" count ".expected"; next }
    /^```/ { file = "" }
    file { print > file }' "$root/docs/types.md"
  for example in "$scratch"/manual/*.dsr; do
    cp "$example" "$scratch/example.dsr"
    expect_equal "docs/types.md, example $(basename "$example" .dsr)" \
      "$(<"${example%.dsr}.expected")" "$(cd "$scratch" && "$dsrc" check --types example.dsr 2>&1)"
  done
}
manual

# No program that passes faults on a type. Many that are refused do, so the test could tell.
soundness() { # SEED COUNT
  local program verdict accepted=0 refused=0 caught=0 unsound=()
  local fault='run-time error: (type mismatch|label not found)'
  mkdir "$scratch/generated"
  check "generator" "$dsrc" run soundness/generator.dsr "$1" "$2" "$scratch/generated"
  for program in "$scratch"/generated/*.dsr; do
    "$dsrc" check "$program" 2>/dev/null
    verdict=$?
    capture "$dsrc" eval "$program"
    if ((verdict == 0 && status != 1)) && [[ ! $stderr =~ $fault ]]; then
      accepted=$((accepted + 1))
    elif ((verdict == 1 && status != 1)); then
      refused=$((refused + 1))
      if [[ $stderr =~ $fault ]]; then caught=$((caught + 1)); fi
    else
      unsound+=("check gave $verdict on $(<"$program")" "$stderr")
    fi
  done
  if ((${#unsound[@]} == 0)); then pass soundness; else fail soundness "${unsound[@]}"; fi
  echo "soundness: $accepted accepted, $refused refused, of which $caught fault"
  check "a fair mix of programs" \
    test $((accepted > $2 / 4 && refused > $2 / 4 && caught > $2 / 10)) = 1
}
soundness "${SEED:-1}" "${PROGRAMS:-300}"

finish
