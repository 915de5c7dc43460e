# shellcheck shell=bash
# What the build scripts share. Sourced, never run.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Sets $scratch to a new folder that goes away when the script ends, however it ends.
# It lies in FOLDER if one is given, so that a rename from it into FOLDER is atomic.
make_scratch() { # [FOLDER]
  scratch=$(mktemp -d "${1:-${TMPDIR:-/tmp}}/.dsr-XXXXXX")
  scratch=$(realpath "$scratch")
  trap 'rm -rf "$scratch"' EXIT
  trap 'exit 130' INT TERM HUP
}

# Copies standard input to FILE, but leaves FILE and its time alone if that would change nothing.
write_if_changed() { # FILE
  local text
  text=$(cat)
  if [[ -f $1 && $text == "$(<"$1")" ]]; then return; fi
  mkdir -p "$(dirname "$1")"
  printf '%s\n' "$text" >"$1.partial"
  mv -f "$1.partial" "$1"
}

sha256() { # FILE
  local line
  line=$(sha256sum <"$1")
  echo "${line%% *}"
}

# The name that the manifest and the diagrams give to a target's machine code.
language_of() { # TARGET
  case $1 in
    x86_64) echo x86-64 ;;
    riscv64) echo RISC-V ;;
    *) echo "$1" ;;
  esac
}
