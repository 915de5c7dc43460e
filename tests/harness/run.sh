#!/usr/bin/env bash
# The test machinery can fail. Here `sh` stands in for a compiler, so the programs are in shell.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

totals() { # COMMAND..
  capture "$@"
  echo "exit $status: ${stdout##*$'\n'}"
}

expect_equal 'right cases pass' 'exit 0: 5 passed, 0 failed' \
  "$(totals ../run-cases right.sample -- sh)"
expect_equal 'wrong cases fail' 'exit 1: 0 passed, 8 failed' \
  "$(totals env TIME_LIMIT=1 ../run-cases wrong.sample -- sh '{}')"
expect_error 'a file without cases is an error' 1 'no cases' ../run-cases run.sh -- sh

mkdir "$scratch/tests"
cp ../run ../run-cases ../harness.sh "$scratch/tests"
run_suite() { # BODY
  mkdir -p "$scratch/tests/sample"
  printf 'source %q\n%s\n' "$scratch/tests/harness.sh" "$1" >"$scratch/tests/sample/run.sh"
  totals "$scratch/tests/run"
}

expect_equal 'checks that hold' 'exit 0: 4 passed, 0 failed' "$(run_suite '
  check a true; expect_output b x echo x; expect_error c 2 such ls /no/such/file
  in_background expect_equal d 1 1; finish')"
expect_equal 'checks that do not' 'exit 1: 0 passed, 5 failed' "$(run_suite '
  check a false; expect_output b x echo y; expect_error c 2 other ls /no/such/file
  expect_error d 1 such ls /no/such/file; in_background expect_equal e 1 2; finish')"
expect_equal 'cases count one by one' 'exit 1: 0 passed, 5 failed' \
  "$(run_suite "run_cases a $(printf %q "$PWD/right.sample") -- false; finish")"
expect_equal 'a suite that stops early' 'exit 1: 0 passed, 1 failed' "$(run_suite 'check a true')"
expect_equal 'a suite that checks nothing' 'exit 1: 0 passed, 1 failed' "$(run_suite finish)"
finish
