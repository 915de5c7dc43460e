#!/usr/bin/env bash
# dsr0: it compiles Book and Core, and refuses everything else by name.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/stage0/shared.sh
source shared.sh

TEST_CC=tcc run_cases dsr0 ../conformance/book.cases ./*.cases -- "$via_c" "$dsr0"
check_command_line "$dsr0"
check_encodings "$dsr0"
check_c_compilers "$dsr0" frames.dsr

check_large "$dsr0" phrases 20000 1500 < <(echo 'Let x = 0'; repeat 1 20000 'Let x = x + 1'
  echo ';; x')
check_large "$dsr0" list 3000 2500 < <(echo 'Import List ;; List.length ['; repeat 1 3000 '&;'
  echo ']')

# Each kind of nesting ends in a message, long before the C stack does.
for text in '(' 'Let x = 1 In' '1 +' '1 ::' '1;' '!' 'Function x ->'; do
  { repeat 1 50000 "$text"; echo 1; } >"$scratch/deep.dsr"
  expect_error "nested $text" 1 ':[0-9]+:[0-9]+: error: .*4000 deep' "$dsr0" "$scratch/deep.dsr"
done
for start in Let 'Type t ='; do
  { echo "$start"; repeat 1 50000 '('; } >"$scratch/deep.dsr"
  expect_error "nested after $start" 1 '4000 deep' "$dsr0" "$scratch/deep.dsr"
done
finish
