#!/usr/bin/env bash
# The library, as the seed and as dsrc compile it, and its reference page.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

quick=(sequences.cases system.cases tables.cases text.cases values.cases)
run_cases dsr0 "${quick[@]}" -- env TEST_CC=tcc "$via_c" "$dsr0"
run_cases native "${quick[@]}" -- "$dsrc" run
run_cases riscv64 system.cases values.cases -- "$dsrc" run --target riscv64
run_cases stress "${quick[@]}" -- "$root/tests/under-stress" "$dsrc"
# At -O0, where recursion stays recursion.
run_cases long long_lists.cases -- "$dsrc" run -O0

# Each public name of a module, as `Module.name`.
defined_names() {
  local file module
  for file in "$root"/library/*.dsr; do
    module=$(basename "$file" .dsr)
    if [[ $module == primitive || $module == system_call ]]; then continue; fi
    sed -nE "s/^(Let Rec|Let|External) ([a-z_0-9]+).*/${module^}.\2/p" "$file"
  done | sort
}

documented_names() {
  awk -F '[` ]' '/^## / { module = $2 } /^\| `/ { print module "." $3 }' "$root/docs/library.md" |
    sort
}

expect_output 'the reference has every name, and no other' "$(defined_names)" documented_names
finish
