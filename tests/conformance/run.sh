#!/usr/bin/env bash
# The language, on every back end of dsrc. The suites of dsr0 and dsr1 read these cases too.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

run_cases native ./*.cases -- "$dsrc" run
run_cases -O0 ./*.cases -- "$dsrc" run -O0
run_cases c ./*.cases -- "$dsrc" run --backend c
run_cases stress ./*.cases -- "$root/tests/under-stress" "$dsrc"
# With a smaller heap, qemu-user starts sooner.
run_cases riscv64 ./*.cases -- env DSR_HEAP_LIMIT=2G "$dsrc" run --target riscv64
finish
