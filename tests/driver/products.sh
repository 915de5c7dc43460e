# shellcheck shell=bash
# What `dsrc build` makes: executables, objects and C, the same wherever and however it is run.

# Each segment's type and permissions. A dynamic executable would have INTERP and DYNAMIC.
segments() { # FILE
  readelf -lW "$1" | grep -vE 'RISCV|TLS' |
    awk '$2 ~ /^0x/ { print $1, $7 ($8 == "E" ? "X" : "") }' | xargs
}

mkdir -p 'far away/temporary files'
cp -R main.dsr shapes scaled.dsr scale.c factor.h 'far away'

# Builds here, and again from a copy, with another output, folder and TMPDIR.
same_anywhere() { # OUTPUT FILE [C-FILE] -- OPTION..
  local output=$1 here=() there=()
  while shift && [[ $1 != -- ]]; do
    here+=("$1") there+=("$PWD/far away/$1")
  done
  dsrc build "${here[@]}" "${@:2}" -o "$output" &&
    (cd 'far away/shapes' &&
      TMPDIR='../temporary files/' dsrc build "${there[@]}" "${@:2}" -o '../another name') &&
    cmp "$output" 'far away/another name'
}

for target in x86_64 riscv64; do
  for backend in native c; do
    way=$target-$backend
    check "$way: the same anywhere" \
      same_anywhere "$way" main.dsr -- --target "$target" --backend "$backend"
    expect_equal "$way: static, and nothing both writable and executable" \
      'LOAD R LOAD RX LOAD RW GNU_STACK RW' "$(segments "$way")"
  done
  check "$target: the same anywhere, with C" \
    same_anywhere scaled scaled.dsr scale.c -- --target "$target"
  check "$target: -c" same_anywhere "$target.o" main.dsr -- -c -O0 --target "$target"
  dsrc build main.dsr -O0 --target "$target" -o named
  expect_equal "$target: functions have names" 'List.init Square.area toplevel total' \
    "$(readelf -sW named | awk '$4 == "FUNC" { print $8 }' |
      grep -xE 'total|toplevel|Square.area|List.init' | LC_ALL=C sort | xargs)"
done

expect_output 'the default name' 14 sh -c 'dsrc build "far away/main.dsr" && ./main'
expect_output '-o - is standard output' '' sh -c 'dsrc build main.dsr -o - | cmp - main'

# shellcheck disable=SC2154  # set by the harness
lib=$build/lib/dsr/$(uname -m)
check '-c names its object' dsrc build -c main.dsr
check 'which links by hand' ld -T "$lib/link.ld" -o by-hand "$lib"/{crt1.o,crti.o} main.o \
  --start-group "$lib"/{libdsr_native.a,libc.a,libgcc.a} --end-group "$lib/crtn.o"
expect_output 'and runs' 14 ./by-hand

check '--emit c' same_anywhere alone.c main.dsr -- --emit c
for compiler in gcc clang tcc; do
  expect_output "$compiler builds it alone, with no warning" 14 \
    sh -c "$compiler alone.c -o $compiler 2>&1 && ./$compiler"
done
