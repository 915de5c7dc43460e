#!/usr/bin/env bash
# Calling C with External, on both targets and through the C back end.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

here=$PWD
cd "$scratch" || exit 1
export DSR_HEAP_LIMIT=256M # qemu-user starts sooner
echo 'External twice : Int -> Int = "twice";; twice 21' >twice.dsr
echo 'long twice(long n) { return 2 * n; }' >twice.c
echo 'External descend : Int -> Int -> Int = "descend";; descend 100_000 (-1)' >descend.dsr
sed s/100_000/50_000_000/ descend.dsr >leap.dsr

capped() { # COMMAND..
  (ulimit -v 800000 && exec timeout 60 "$@")
}

for way in x86_64:native riscv64:native "$(uname -m):c"; do
  target=${way%:*}
  run=("$dsrc" run --target "$target" --backend "${way#*:}")
  run_cases "$way" "$here/calls.cases" -- "${run[@]}" "$here/functions.c"

  "$target-linux-gnu-gcc" -c twice.c -o "$target.o"
  ar rcs "$target.a" "$target.o"
  expect_output "$way: an object" 42 "${run[@]}" "$target.o" twice.dsr
  expect_output "$way: an archive" 42 "${run[@]}" "$target.a" twice.dsr
  expect_error "$way: endless recursion in C" 2 'run-time error: stack overflow' \
    capped "${run[@]}" "$here/functions.c" descend.dsr
done
expect_error 'frames larger than the guard' 2 'run-time error: stack overflow' \
  capped "$dsrc" run --target x86_64 "$here/functions.c" leap.dsr
expect_output 'RISC-V through C' 42 "$dsrc" run --target riscv64 --backend c twice.c twice.dsr

# ---- Mistakes ----

refused() { # NAME PATTERN ARGUMENT..
  expect_error "$1" 1 "$2" "$dsrc" build -o refused twice.dsr "${@:3}"
}

echo 'long twice(long n) { return 2 * n }' >broken.c
echo 'long other(long); long twice(long n) { return other(n); }' >incomplete.c
mkdir folder.c
refused 'an error in C' '^dsrc: error: the C compiler .* failed.*broken\.c:1:[0-9]+: error' broken.c
refused 'a symbol that C lacks' '^dsrc: error: the linker .*incomplete\.c.*other' incomplete.c
refused 'a missing file' '^dsrc: error: cannot read absent\.c: No such file' absent.c
refused 'a folder' '^dsrc: error: cannot read folder\.c: Is a directory' folder.c
refused "another machine's object" 'x86_64\.o.*wrong format' x86_64.o --target riscv64
refused 'nothing to link' 'twice\.c. is for linking' twice.c -c
LANGUAGE=fr LC_ALL=C.UTF-8 refused 'a missing symbol, whatever language the linker speaks' \
  '^twice\.dsr:1:10: error: no C function .twice. was found'
check 'none of those left an output' test ! -e refused
expect_error 'a C file among the arguments' 1 'name .twice\.c. before the source file' \
  "$dsrc" run twice.dsr twice.c

# ---- Output from C that cannot be written ----

echo 'External puts : String -> Unit = "puts";; While True Do puts "again" Done' >again.dsr
check 'a program that prints through C' "$dsrc" build again.dsr
TIME_LIMIT=20
expect_error 'a full disk' 2 'cannot write to standard output: No space' sh -c './again >/dev/full'
expect_output 'a closed pipe' again sh -c 'trap "" PIPE; { ./again | head -n 1; } 2>&1'
finish
