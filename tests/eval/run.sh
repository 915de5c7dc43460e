#!/usr/bin/env bash
# The interpreter: the language, the library, its limits, and its agreement with the runtime.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

run_cases language ../conformance/*.cases -- "$dsrc" eval
run_cases library ../library/{sequences,system,tables,text,values}.cases -- "$dsrc" eval
run_cases eval positions.cases -- "$dsrc" eval
run_cases 'small heap' memory.cases -- env DSR_HEAP_LIMIT=64M "$dsrc" eval
run_cases 'same words' ../conformance/faults.cases messages.cases -- ./as-compiled "$dsrc"

expect_output 'printing, equality, order and hashes are those of the runtime' \
  "$("$dsrc" run values.dsr)" "$dsrc" eval values.dsr

# A primitive is looked up when its declaration runs.
awk -F '[" ;]+' '/^  [{]name = / {
    type = "Int"
    for (count = $7; count > 0; count--) type = "Int -> " type
    printf "External p : %s = \"%%%s\" ;; \"%s\"\n", type, $4, $4
  }' "$root/stage2/scope/primitives.dsr" >"$scratch/primitives.dsr"
expect_output 'every primitive is there' \
  "$(grep -oP 'dsr_primitive_\K\w+' "$root/runtime/primitives.h" | sed 's/.*/"&"/')" \
  "$dsrc" eval "$scratch/primitives.dsr"

echo 'Import Sys ;; Sys.argv' >"$scratch/words.dsr"
expect_output 'the arguments' "[|\"$scratch/words.dsr\"; \"-O2\"; \"two words\"|]" \
  "$dsrc" eval "$scratch/words.dsr" -O2 'two words'
finish
