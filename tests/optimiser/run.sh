#!/usr/bin/env bash
# Each program here shows one optimisation at work, and its first line says how:
#
#     // PASS: PATTERN           with the pass, fewer lines of the optimised program match
#     // PASS moves: PATTERN     the matching line ends up in another block
#     // PASS copies: PATTERN    more lines match
#
# With or without the pass, the program prints NAME.out. kept.cases has checks that only look
# removable, and has them fire.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

# Prints the block of each line of the optimised program that matches.
matches() { # PATTERN ARGUMENT..
  "$dsrc" build --emit sink --check-ir "${@:2}" |
    PATTERN=$1 awk '/^  k/ { block = $1 } /^    / && $0 ~ ENVIRON["PATTERN"] { print block }'
}

has_effect() { # PROGRAM PASS VERB PATTERN
  local with without
  mapfile -t with < <(matches "$4" "$1")
  mapfile -t without < <(matches "$4" "$1" --disable "$2")
  echo "with the pass: ${with[*]}; without: ${without[*]}"
  case $3 in
  moves) ((${#with[@]} == 1 && ${#without[@]} == 1)) && [[ ${with[0]} != "${without[0]}" ]] ;;
  copies) ((${#with[@]} > ${#without[@]})) ;;
  *) ((${#with[@]} < ${#without[@]})) ;;
  esac
}

for program in *.dsr; do
  name=${program%.dsr}
  IFS=: read -r claim pattern <"$program"
  read -r _ passes verb <<<"$claim"
  check "$name has its effect" has_effect "$program" "$passes" "$verb" "${pattern# }"
  expect_output "$name, on" "$(<"$name.out")" "$dsrc" run --check-ir "$program"
  expect_output "$name, off" "$(<"$name.out")" \
    "$dsrc" run --check-ir --disable "$passes" "$program"
done

run_cases kept kept.cases -- "$dsrc" run --check-ir
finish
