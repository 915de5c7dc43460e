#!/usr/bin/env bash
# Each program of examples/ passes the type checker, and turns NAME.input into NAME.output.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

from() { # FILE COMMAND..
  timeout 60 "${@:2}" <"$1"
}

given() { # TEXT EXAMPLE [ARGUMENT..]
  timeout 60 "$scratch/$2" "${@:3}" <<<"$1"
}

for program in "$root"/examples/*.dsr; do
  name=$(basename "$program" .dsr)
  sources=("$program")
  input=/dev/null
  if [[ -e ${program%.dsr}.c ]]; then sources=("${program%.dsr}.c" "$program"); fi
  if [[ -e $name.input ]]; then input=$name.input; fi
  check "$name is well typed" "$dsrc" check --strict "$program"
  check "$name builds" "$dsrc" build "${sources[@]}" -o "$scratch/$name"
  expect_output "$name" "$(<"$name.output")" from "$input" "$scratch/$name"
  expect_output "$name on RISC-V" "$(<"$name.output")" \
    from "$input" "$dsrc" run --target riscv64 "${sources[@]}"
done

expect_output 'formatting twice changes nothing' "$(<json.output)" from json.output "$scratch/json"
expect_error 'json: no text' 1 'expected a value' given '' json
expect_error 'json: a last comma' 1 '^line 2: expected a value$' given $'[1,\n]' json
expect_error 'json: a leading zero' 1 'expected the end' given 01 json
expect_error 'json: an open string' 1 'expected a closing quote' given '"abc' json
expect_error 'json: a short escape' 1 'expected a hexadecimal digit' given '"\u12"' json
expect_error 'json: a bare key' 1 'expected a string' given '{a: 1}' json
expect_output 'words: a count' $'2\tb' given 'a b b' words 1
expect_error 'words: a bad count' 1 usage given '' words many
expect_error 'lisp: an open form' 1 'never closed' given '(+ 1 2' lisp
expect_error 'lisp: an unknown name' 1 'x is not defined' given '(+ x 1)' lisp
expect_error 'lisp: too few arguments' 1 'do not fit' given '((lambda (x) x))' lisp
finish
