#!/usr/bin/env bash
# Keeps in FILE the manifest's lines about this machine and the tools that the chain trusts.
# usage: tool_versions.sh FILE C_FLAGS
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

version() { # NAME COMMAND..
  local text
  text=$("${@:2}" --version 2>&1) || text=$("${@:2}" -v 2>&1) || die "cannot run ${*:2}"
  echo "tool $1 ${text%%$'\n'*}"
}

read -r -a c_compiler <<<"$CC"
lines=$(
  echo "machine $(language_of "$(uname -m)")"
  version cc "${c_compiler[@]}" || exit
  echo "tool cc-flags ${c_compiler[*]:1}${c_compiler[1]:+ }$2"
  for tool in {x86_64,riscv64}-linux-gnu-{gcc,as,ld}; do version "$tool" "$tool" || exit; done
  if musl=$(dpkg-query --show --showformat '${Version}' musl-dev 2>/dev/null); then
    echo "tool musl $musl"
  fi
)
write_if_changed "$1" <<<"$lines"
