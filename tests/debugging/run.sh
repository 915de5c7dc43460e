#!/usr/bin/env bash
# What debuggers and profilers see of a native executable, and the callers that a fault lists.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

export DSR_HEAP_LIMIT=256M # qemu-user starts sooner

# ---- gdb ----

# The frames at the first stop, as `name file:line`. A run of equal frames is given once.
frames_at() { # EXECUTABLE PLACE
  gdb -nx -batch -ex 'set print address off' -ex "break $2" -ex run -ex backtrace "$1" 2>&1 |
    sed -nE '/^#/ { s/^#[0-9]+ +//; s/ \(\)( at)?//; p }' | uniq | paste -sd ,
}

for level in -O0 -O2; do
  program=$scratch/main$level
  check "$level: builds" "$dsrc" build "$level" main.dsr -o "$program"
  expect_output "$level: a breakpoint on a line" \
    'measure main.dsr:11,toplevel main.dsr:15,dsr_native_run' frames_at "$program" main.dsr:11
  calling='labs,dsr_primitive_call_c,dsr_native_call'
  expect_output "$level: through a call of C" \
    "$calling,measure main.dsr:12,measure main.dsr:13,toplevel main.dsr:15,dsr_native_run" \
    frames_at "$program" labs
  collecting='dsr_collect,dsr_collect_from_native,dsr_native_collect'
  expect_output "$level: through a collection" \
    "$collecting,tree main.dsr:8,toplevel main.dsr:15,dsr_native_run" \
    frames_at "$program" dsr_collect
done
expect_output 'a breakpoint in a module' \
  'Area.ratio shapes/area.dsr:2,toplevel main.dsr:16,dsr_native_run' \
  frames_at "$scratch/main-O0" area.dsr:2
expect_output 'an inlined call is a frame too' \
  'Area.ratio shapes/area.dsr:2,toplevel main.dsr:16,dsr_native_run' \
  frames_at "$scratch/main-O2" area.dsr:2
expect_output 'a breakpoint on a name' 'tree main.dsr:6,toplevel main.dsr:15,dsr_native_run' \
  frames_at "$scratch/main-O0" tree

# ---- The tables themselves ----

address_of() { # EXECUTABLE FUNCTION
  nm "$1" | awk -v name="$2" '$3 == name { print $1 }'
}

# The distinct rules for finding the function's caller: the frame's base, and its return address.
unwind_rules() { # EXECUTABLE FUNCTION
  readelf --debug-dump=frames-interp "$1" |
    sed -n "/pc=$(address_of "$1" "$2")/,/^\$/p" | awk '/^0/ && NF == 3 { print $2, $3 }' |
    LC_ALL=C sort -u | paste -sd ,
}

complaints() { # EXECUTABLE
  { readelf --debug-dump "$1" >/dev/null; } 2>&1
}

# The rules that the function's own instructions call for, without its frame and with it.
wanted_rules() { # TARGET EXECUTABLE FUNCTION
  local code
  code=$("$1-linux-gnu-objdump" --disassemble="$3" "$2")
  if [[ $code =~ sub\ +\$(0x[0-9a-f]+),%rsp ]]; then
    printf '%s\n' 'rsp+8 c-8' "rsp+$((BASH_REMATCH[1] + 8)) c-8"
  elif [[ $code =~ sp,sp,-([0-9]+) ]]; then
    printf '%s\n' 'sp+0 u' "sp+${BASH_REMATCH[1]} c-8"
  else
    echo "$3 makes no frame"
  fi | LC_ALL=C sort | paste -sd ,
}

for target in x86_64 riscv64; do
  program=$scratch/$target
  check "$target: builds" "$dsrc" build -O0 --target "$target" main.dsr -o "$program"
  expect_output "$target: addresses lead to lines" \
    $'tree at main.dsr:6\nArea.ratio at shapes/area.dsr:2' \
    "$target-linux-gnu-addr2line" -fpe "$program" \
    "$(address_of "$program" tree)" "$(address_of "$program" Area.ratio)"
  expect_output "$target: unwind rules" "$(wanted_rules "$target" "$program" tree)" \
    unwind_rules "$program" tree
  expect_output "$target: the tables are well formed" '' complaints "$program"
  expect_equal "$target: the index that perf needs for call graphs" .eh_frame_hdr \
    "$(readelf -SW "$program" | grep -oF .eh_frame_hdr)"
done

# ---- The callers of a fault ----

for source in callers/*.dsr; do
  for options in '--target x86_64 -O0' '--target x86_64 -O2' '--target riscv64 -O2'; do
    # shellcheck disable=SC2086  # several words
    capture "$dsrc" run $options "$source"
    expect_equal "$source $options" "2 $(<"${source%.dsr}.expected")" "$status $stderr"
  done
done
finish
