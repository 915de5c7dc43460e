#!/usr/bin/env bash
# Keeps in FILE the manifest's lines about tools that the chain trusts: those for one C compiler,
# or else those for this machine and the tools of both targets.
# usage: versions.sh FILE [NAME 'C_COMPILER' 'FLAGS']
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

version() { # NAME COMMAND..
  local text
  text=$("${@:2}" --version 2>&1) || text=$("${@:2}" -v 2>&1) || die "cannot run ${*:2}"
  echo "tool $1 ${text%%$'\n'*}"
}

c_compiler() { # NAME 'C_COMPILER' 'FLAGS'
  local command
  read -r -a command <<<"$2"
  version "$1" "${command[@]}"
  echo "tool $1-command $2 $3"
}

target_tools() {
  local tool musl
  echo "machine $(language_of "$(uname -m)")"
  for tool in {x86_64,riscv64}-linux-gnu-{gcc,as,ld}; do version "$tool" "$tool"; done
  if musl=$(dpkg-query --show --showformat '${Version}' musl-dev 2>/dev/null); then
    echo "tool musl $musl"
  fi
}

if (($# > 1)); then lines=$(c_compiler "${@:2}"); else lines=$(target_tools); fi
write_if_changed "$1" <<<"$lines"
