#!/usr/bin/env bash
# The language, on every back end of dsrc. The suites of dsr0 and dsr1 read these cases too.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

run_cases native ./*.cases -- "$dsrc" run
run_cases -O0 ./*.cases -- "$dsrc" run -O0
run_cases c ./*.cases -- "$dsrc" run --backend c
run_cases riscv64 ./*.cases -- "$dsrc" run --target riscv64
finish
