#!/usr/bin/env bash
# The Makefile: what it rebuilds, what it leaves after a failure, and how it sets a machine up.
# It works on a copy of the sources and the build, in a folder with an awkward name.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

copy="$scratch/a b;\$c"
unset BUILD

fresh_copy() {
  cd "$scratch" && rm -rf "$copy" && mkdir "$copy" && cd "$copy" || exit 1
  cp -a "$root"/{Makefile,stage0,stage1,stage2,runtime,library,linker_scripts,tools} .
  cp -a "$build" build
}

# Makes the edit, and prints which of the main results make would then rebuild.
rebuilt_after() { # COMMAND..
  fresh_copy
  "$@"
  make build/work/{stage0,stage1,stage2,runtime,library,linker_scripts}.sha256
  make --dry-run --old-file=FORCE --debug=basic bootstrap |
    sed -nE "s|.*Must remake target '.*/([^/]*)'.*|\1|p" |
    grep -xE 'dsr0|dsr1|dsrc-1|dsrc|dsrc-3|libdsr_native.a|bootstrap.svg' | LC_ALL=C sort -u | xargs
}

append() { # FILE
  echo >>"$1"
}

append_with_an_old_date() { # FILE
  append "$1"
  touch -d 2001-01-01 "$1"
}

rebuilds() { # RESULTS COMMAND..
  expect_equal "after ${*:2}" "$1" "$(rebuilt_after "${@:2}")"
}

rebuilds '' touch stage0/main.c stage2/main.dsr
rebuilds 'bootstrap.svg dsr0 dsr1 dsrc dsrc-1 dsrc-3' append stage0/main.c
rebuilds 'bootstrap.svg dsr1 dsrc dsrc-1 dsrc-3' append stage1/main.dsr
rebuilds 'bootstrap.svg dsr1 dsrc dsrc-1 dsrc-3' append library/list.dsr
rebuilds 'bootstrap.svg dsr1 dsrc dsrc-1 dsrc-3 libdsr_native.a' append runtime/value.h
rebuilds 'bootstrap.svg dsrc dsrc-1 dsrc-3' append_with_an_old_date stage2/main.dsr
rebuilds 'bootstrap.svg dsrc dsrc-1 dsrc-3' append stage2/syntax/added.dsr
rebuilds 'bootstrap.svg dsrc dsrc-1 dsrc-3' rm stage2/syntax/span.dsr
rebuilds 'bootstrap.svg dsrc dsrc-3' append "linker_scripts/$(uname -m).ld"
rebuilds 'bootstrap.svg dsrc-3' rm build/work/dsrc-3

fresh_copy
touch "$scratch/before"
check 'a second bootstrap passes' make bootstrap
expect_equal 'and writes nothing' '' "$(find . -type f -newer "$scratch/before")"

echo 'Let broken = (' >>stage1/main.dsr
expect_error 'a broken source stops the build' 2 'stage1/main.dsr:[0-9]+:[0-9]+' make dsr1
check 'and leaves the older output whole' cmp build/work/dsr1.c "$build/work/dsr1.c"
expect_equal 'and nothing half written' '' "$(find build -name '*.partial' -o -name '.dsr-*')"

touch build/not-ours
check 'make clean' make clean
expect_equal 'removes only what was built' 'build/not-ours' "$(find build -mindepth 1)"
check 'BUILD and CC are honoured' make BUILD=other CC=tcc other/bin/dsr0
check 'and the manifest will say so' grep -q '^tool cc tcc' other/work/cc.version
expect_error 'a C compiler that is not there' 2 'cannot run no-such-cc' make CC=no-such-cc dsr0
expect_error 'a BUILD that make cannot name' 2 'use a plainer path' make BUILD='a b'

# ---- Set-up, on a PATH that lacks the benchmark's peer and has stand-ins for apt-get and id ----

path=$scratch/path
mkdir "$path"
for tool in bash env dirname uname flock; do ln -s "$(command -v "$tool")" "$path"; done
stand_in() { # NAME BODY
  printf '#!/bin/sh\n%s\n' "$2" >"$path/$1"
  chmod +x "$path/$1"
}
set_up() { # [VARIABLE=VALUE]
  env -u INSTALL_PACKAGES PATH="$path" "$@" tools/build/packages.sh bench
}

stand_in id 'echo 1000'
expect_error 'without apt-get, packages are listed' 1 'no apt-get.*ocaml-nox' set_up
stand_in apt-get "echo \"\$*\" >>'$scratch/apt.log'"
expect_error 'the switch forbids installing' 1 'forbids.*ocaml-nox' set_up INSTALL_PACKAGES=no
expect_error 'a user needs sudo' 1 'root or sudo.*ocaml-nox' set_up
check 'and apt-get has not run so far' test ! -e "$scratch/apt.log"
stand_in sudo "echo sudo >>'$scratch/apt.log'; exec \"\$@\""
expect_error 'an installation that brings nothing is noticed' 1 'left some tools missing' set_up
expect_equal 'it was announced' 1 "$(grep -c 'Installing missing.*ocaml-nox' <<<"$stdout")"
expect_equal 'it went through sudo' 'sudo update sudo --yes ocaml-nox' \
  "$(grep -owE 'sudo|update|--yes|ocaml-nox' "$scratch/apt.log" | xargs)"

# ---- musl for a target that has no package ----

musl() { # VARIABLE=VALUE..
  env -u MUSL_TARBALL -u MUSL_SYSROOT_riscv64 XDG_CACHE_HOME="$scratch/cache" INSTALL_PACKAGES=no \
    "$@" tools/build/musl.sh riscv64 "$scratch/musl"
}

mkdir -p "$scratch/sysroot/lib"
cp -R "$build/lib/dsr/riscv64/include" "$scratch/sysroot"
cp "$build"/lib/dsr/riscv64/{crt?.o,libc.a} "$scratch/sysroot/lib"
expect_error 'the switch forbids fetching musl' 1 'MUSL_TARBALL' musl
expect_error 'a tarball that is not there' 1 'no file missing.tar' musl MUSL_TARBALL=missing.tar
expect_error 'a tarball that is none' 1 'cannot unpack' musl MUSL_TARBALL=Makefile
expect_equal 'leaves nothing in the cache' lock "$(ls -A "$scratch/cache/dsr")"
expect_error 'a sysroot without musl' 1 'no musl for riscv64' musl MUSL_SYSROOT_riscv64=stage0
check 'a sysroot is used' musl MUSL_SYSROOT_riscv64="$scratch/sysroot"
check 'and gives the library' test -s "$scratch/musl/libc.a" -a -f "$scratch/musl/include/stdio.h"
finish
