#!/usr/bin/env bash
# Runs the formatter, the linters and the type checker over the sources, and reports every finding.
# usage: tools/lint.sh DSRC
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/build/common.sh"

dsrc=$1
failed=0

# Runs the command on each of the files on standard input, on every core.
each() { # TITLE COMMAND..
  echo "lint: $1"
  xargs -r -d '\n' -P "$(nproc)" -I '{}' "${@:2}" || failed=1
}

shell_scripts() {
  grep -rlE '^#!/usr/bin/env bash|^# shellcheck shell=' .ci tests tools
}

warnings=(-std=c11 -Wall -Wextra -Werror)
each clang-format clang-format --dry-run --Werror '{}' < <(ls stage0/*.[ch] runtime/*.[ch])
each 'gcc warnings' gcc "${warnings[@]}" -O2 -S -o /dev/null '{}' < <(ls stage0/*.c runtime/*.c)
each clang-tidy clang-tidy --quiet '{}' -- "${warnings[@]}" -fno-caret-diagnostics \
  < <(ls stage0/*.c runtime/*.c)
each shellcheck shellcheck '{}' < <(shell_scripts)
each 'dsrc check --strict' "$dsrc" check --strict '{}' \
  < <(ls stage2/main.dsr library/*.dsr tools/*/main.dsr)

echo 'lint: lines within 100 columns'
if LC_ALL=C.UTF-8 grep -rnE '^.{101}' Makefile .ci stage? runtime library tools tests/*/run.sh; then
  failed=1
fi
exit $failed
