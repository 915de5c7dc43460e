#!/usr/bin/env bash
# Installs the Debian packages that a goal of the Makefile needs and this machine lacks.
# With INSTALL_PACKAGES=no, or where it cannot install them, it lists them and fails.
# usage: packages.sh bootstrap|verify|lint|test|bench|browser
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

host=$(uname -m)
case $host in
  x86_64) other=riscv64 ;;
  riscv64) other=x86_64 ;;
  *) die "the toolchain runs on x86_64 and riscv64, not on $host" ;;
esac

# Each is PACKAGE:SIGN, where SIGN is a command or a file that shows that the package is there.
needs() { # GOAL
  local sysroot=MUSL_SYSROOT_$host
  case $1 in
    bootstrap)
      echo "gcc:$host-linux-gnu-gcc binutils:$host-linux-gnu-ld libc6-dev:/usr/include/stdio.h"
      echo "gcc-${other/_/-}-linux-gnu:$other-linux-gnu-gcc qemu-user:qemu-$other"
      echo "binutils-${other/_/-}-linux-gnu:$other-linux-gnu-ld"
      [[ -n ${!sysroot:-} ]] || echo "musl-tools:/usr/lib/$host-linux-musl/libc.a"
      case ${CC:-} in clang | tcc) echo "$CC:$CC" ;; esac
      ;;
    verify) echo clang:clang tcc:tcc ;;
    lint) echo clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck ;;
    test)
      echo clang:clang tcc:tcc gdb:gdb tmux:tmux
      echo "libc6-dev-${other/x86_64/amd64}-cross:/usr/$other-linux-gnu/include/stdio.h"
      ;;
    bench) echo ocaml-nox:ocamlopt time:/usr/bin/time ;;
    browser) echo "chromium:${CHROMIUM:-chromium}" ;;
    *) die "unknown goal $1" ;;
  esac
}

# Sets $missing.
find_missing() { # GOAL
  local need sign
  missing=()
  for need in $(needs "$1"); do
    sign=${need#*:}
    [[ $sign == /* && -e $sign ]] || command -v "$sign" >/dev/null || missing+=("${need%%:*}")
  done
}

refuse() { # REASON
  die "$1. Install these packages (their Debian names), then run make again: ${missing[*]}"
}

find_missing "$1"
((${#missing[@]} > 0)) || exit 0
[[ ${INSTALL_PACKAGES:-yes} != no ]] || refuse "INSTALL_PACKAGES=no forbids installing"
command -v apt-get >/dev/null || refuse "this system has no apt-get"
apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
if (($(id -u) != 0)); then
  command -v sudo >/dev/null || refuse "installing needs root or sudo"
  apt=(sudo "${apt[@]}")
fi

# Goals that make runs side by side take turns here.
exec 9<"$0"
flock 9
find_missing "$1"
((${#missing[@]} > 0)) || exit 0
echo "Installing missing packages with apt-get (INSTALL_PACKAGES=no forbids this): ${missing[*]}"
# One unreachable list makes the update fail, which matters only if the installation fails too.
"${apt[@]}" update || true
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" || refuse "apt-get failed"
find_missing "$1"
((${#missing[@]} == 0)) || refuse "apt-get left some tools missing"
