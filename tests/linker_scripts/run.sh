#!/usr/bin/env bash
# Each target's linker script, musl and headers make a working, well-protected executable.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

# Each segment's type and permissions.
segments() { # FILE
  readelf -lW "$1" | awk '$2 ~ /^0x/ { print $1, $7 ($8 == "E" ? "X" : "") }' | xargs
}

for target in x86_64 riscv64; do
  lib=$build/lib/dsr/$target
  program=$scratch/$target
  runner=("qemu-$target")
  if [[ $target == "$(uname -m)" ]]; then runner=(); fi

  check "$target: compiles with musl's headers" "$target-linux-gnu-gcc" -g -fno-pie -nostdinc \
    -isystem "$lib/include" -ffunction-sections -funwind-tables -c program.c -o "$program.o"
  check "$target: links with no warning" "$target-linux-gnu-ld" --fatal-warnings -static \
    --gc-sections -T "$lib/link.ld" "$lib"/{crt1.o,crti.o} "$program.o" \
    "$lib"/{libc.a,libgcc.a,crtn.o} -o "$program"
  expect_output "$target: runs" $'7 1 12 6 0 0.5\nend' "${runner[@]}" "$program"
  expect_equal "$target: no segment is both writable and executable" \
    'LOAD R LOAD RX LOAD RW TLS R GNU_STACK RW' "$(segments "$program" | sed 's/RISCV_[A-Z]* R //')"
  expect_equal "$target: keeps unwind and line tables" '.eh_frame .debug_line' \
    "$(readelf -SW "$program" | grep -owE '\.(eh_frame|debug_line)' | xargs)"
  expect_equal "$target: keeps names, and drops unused code" main \
    "$(readelf -sW "$program" | grep -owE 'main|never_called')"
  expect_equal "$target: the runtime archives name no folder of this build" '' \
    "$(grep -lF -e "$root" -e "$build" "$lib"/*.[ao])"
done
finish
