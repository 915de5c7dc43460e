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

# The steps of the native back ends show in the assembly of native/steps.dsr.
lines_like() { # PATTERN ARGUMENT..
  "$dsrc" build native/steps.dsr --target x86_64 --emit asm "${@:2}" | grep -cE "$1"
}

for claim in 'merge -lt subq.*%r15' 'shrink-wrap -lt addq.*%rsp' 'align -gt p2align'; do
  read -r step relation pattern <<<"$claim"
  check "$step has its effect" \
    test "$(lines_like "$pattern")" "$relation" "$(lines_like "$pattern" --disable "$step")"
  expect_output "$step, off" '(1024, 45)' "$dsrc" run --disable "$step" native/steps.dsr
done

# How the loop of `sum` jumps backwards: on its test, or always.
backward_jump() { # ARGUMENT..
  "$dsrc" build native/steps.dsr --target x86_64 --emit asm "$@" |
    awk '/^"/ { inside = /toplevel/ } /^\.L[0-9]+:/ { seen[$1] }
         inside && /^\tj/ && ($2 ":") in seen { print $1; exit }'
}

expect_output 'rotate has its effect' jne backward_jump
expect_output 'rotate, off' jmp backward_jump --disable rotate

run_cases kept kept.cases -- "$dsrc" run --check-ir
finish
