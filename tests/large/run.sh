#!/usr/bin/env bash
# Large programs run right on both machines, and programs past a limit are refused. sizes.tsv gives
# each shape's size, and whether it is tested in full or at a tenth; `scaling` runs all in full.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

try_shape() { # SHAPE SIZE OPTION..
  local program=$scratch/$1-$BASHPID.dsr
  awk -v shape="$1" -v n="$2" -f shapes.awk >"$program"
  expect_output "$*" "$(sed -n '$s|// ||p' "$program")" "$dsrc" run "${@:3}" "$program"
}

while read -r shape size extent; do
  [[ $extent == full ]] || size=$((size / 10))
  in_background try_shape "$shape" "$size" --target x86_64
  in_background try_shape "$shape" "$size" --target riscv64
done <sizes.tsv

# More arguments than a closure can take at once, and functions too long for one C function.
in_background try_shape arguments 300
in_background try_shape live_values 1500 -O0
in_background try_shape far 1000 --backend c
in_background try_shape arguments 100 --backend c

# ---- Limits ----

# Prints the text that many times, with @ standing for a counter.
repeat() { # COUNT TEXT
  seq "$1" | sed "s/.*/${2//@/\&}/"
}

refuse() { # NAME PATTERN, with the program on standard input
  cat >"$scratch/$1.dsr"
  expect_error "too many $1" 1 "^[^ ]*/$1.dsr:[0-9]+:[0-9]+: error: $2" \
    "$dsrc" build -O0 "$scratch/$1.dsr" -o "$scratch/$1"
  check "too many $1: no output" test ! -e "$scratch/$1"
}

refuse items 'too large to compile: more than 400000 items' < <(
  echo '[|' && repeat 400001 '0;' && echo '|]'
)
refuse tags 'too large to compile: more than 250000 labels' < <(
  echo '[' && repeat 250001 '`T@;' && echo ']'
)
refuse parentheses 'this phrase is nested more than 500000' < <(repeat 500001 '(')
refuse variables 'too large to compile: a function uses too many variables' < <(
  echo 'Let f (x, y) = Let (a0' && repeat 270000 ',a@' && echo ') = x In Let (b0'
  repeat 270000 ',b@' && echo ') = y In Ref Function _ -> (0'
  repeat 270000 '+a@' && echo ', 0' && repeat 270000 '+b@' && echo ') In f'
)
finish
