#!/usr/bin/env bash
# Prints the manifest of `make verify`: the bootstrap's, with more steps and the claims about them.
# usage: manifest.sh OTHER_TARGET 'C_COMPILER..' STEP..
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/../build/common.sh"

host=$(language_of "$(uname -m)")
other=$(language_of "$1")
read -r -a compilers <<<"$2"

result() { # NAME PATH
  echo "result $1 file $(sha256 "$BUILD/$2") build/$2"
}

grep -vx end "$BUILD/bootstrap.manifest"
echo
echo "machine $other"
echo "tool qemu $("qemu-$1" --version | sed -n 1p)"
for compiler in "${compilers[@]}"; do cat "$BUILD/work/$compiler.version"; done
for step in "${@:3}"; do cat "$BUILD/work/steps/$step"; done
echo

for compiler in "${compilers[@]}"; do
  echo "same dsrc.o $compiler-dsrc.o the chains from cc and from $compiler"
done
echo "fixed-point cross cross-2 dsrc for $other, made on $host and on $other"
echo "same dsrc cross-back dsrc for $host, made on $host and on $other"
echo "same dsrc via-c-2 dsrc, made through its own C back end"

result elsewhere-dsrc work/elsewhere/bin/dsrc
echo "same dsrc elsewhere-dsrc elsewhere: dsrc"
for archive in {x86_64,riscv64}/libdsr_{native,portable}.a; do
  result "$archive" "lib/dsr/$archive"
  result "elsewhere-$archive" "work/elsewhere/lib/dsr/$archive"
  echo "same $archive elsewhere-$archive elsewhere: $archive"
done

result planted-2 work/planted/generation-2
result planted-3 work/planted/generation-3
echo "same planted-2 planted-3 a planted change survives clean source"
echo "different dsrc planted-3 the chain from C exposes the planted change"
echo end
