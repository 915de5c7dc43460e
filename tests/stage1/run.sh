#!/usr/bin/env bash
# dsr1: it compiles Full, and each of its passes keeps a program's result.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/stage0/shared.sh
source ../stage0/shared.sh

export TEST_CC=tcc  # by far the quickest; check_c_compilers covers the others
run_cases dsr1 ../conformance/*.cases ../stage0/core.cases ./*.cases -- "$via_c" "$dsr1"
check_command_line "$dsr1"
check_encodings "$dsr1"
check_c_compilers "$dsr1" ../stage0/frames.dsr

# Closure conversion turns functions into records, which only printing or comparing them shows.
without_functions() { # FILE.cases
  awk -v RS='(^|\n)=== ' 'NF && !/<function>|^comparing-functions/ { print "=== " $0 }' "$1"
}
without_functions ../conformance/book.cases >"$scratch/book.cases"
without_functions ../conformance/full.cases >"$scratch/full.cases"
for name in clconv atrans hoist; do
  run_cases "$name" "$scratch/book.cases" kernel.cases -- ./via-pass "$dsr1" "$name"
  expect_output "--emit $name" "$(<"emitted/adder.$name")" "$dsr1" emitted/adder.dsr --emit "$name"
done
run_cases hoist "$scratch/full.cases" -- ./via-pass "$dsr1" hoist
expect_error 'unknown pass' 1 'clconv, atrans, hoist' "$dsr1" emitted/adder.dsr --emit cps

# dsr1 gives the same C for itself whether dsr0 built it, or it did, or it went through its passes.
main=$root/stage1/main.dsr
itself=$("$dsr1" "$main")
expect_output 'fixed point' "$itself" env DSR_HOME="$build" "$via_c" "$dsr1" "$main" "$main"
expect_output 'fixed point through the passes' "$itself" \
  env DSR_HOME="$build" ./via-pass "$dsr1" hoist "$main" "$main"

check_large "$dsr1" lets 20000 1500 < <(echo 'Let f x ='; repeat 1 20000 'Let x = x + 1 In'
  echo 'x ;; f 0')
check_large "$dsr1" 'live lets' 12502500 1500 < <(repeat 1 5000 'Let x& = & In'
  repeat 1 5000 'x& +'; echo 0)
check_large "$dsr1" array 7000 1500 < <(echo '[|'; repeat 0 10000 '&;'; echo '|].(7000)')
check_large "$dsr1" arms 2001 1500 < <(echo '1 + Match `T2000 With'; repeat 1 2000 '| `T& -> &')
check_large "$dsr1" parameters 200 1500 < <(echo '(Function'; repeat 1 200 'a&'; echo '-> a200)'
  repeat 1 200 '&')
finish
