#!/usr/bin/env bash
# The facts that the compiler and the runtime share: each side prints its own, and they must agree.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

check "the runtime's side builds" cc -I "$root/runtime" runtime.c -o "$scratch/runtime"
expect_output 'tags, headers, positions and reasons' "$("$scratch/runtime")" \
  "$dsrc" run -O0 -I "$root/stage2" compiler.dsr

# The names and reasons of layout.dsr that compiler.dsr leaves out.
uncompared() {
  local name
  sed -nE 's/^Let ([a-z_]+).*/Layout.\1/p; s/^ *\| (.[A-Za-z]+).* -> .*/\1/p' \
    "$root/stage2/ir/layout.dsr" >"$scratch/names"
  test -s "$scratch/names" || return
  while read -r name; do grep -qwF "$name" compiler.dsr || echo "$name"; done <"$scratch/names"
}
expect_output 'no fact is left out' '' uncompared

# The collector finds a root by the allocator's number for its register.
check 'the list of registers builds' \
  "$dsrc" build -O0 -I "$root/stage2" registers.dsr -o "$scratch/registers"
for target in x86_64 riscv64; do
  expect_equal "$target: the order of registers" \
    "$(cc -E -dM "$root/runtime/$target.S" | sed -n 's/^#define REGISTERS //p')" \
    "$("$scratch/registers" "$target" | tr -d %)"
done
finish
