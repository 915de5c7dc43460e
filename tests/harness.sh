# shellcheck shell=bash disable=SC2034  # the variables are for the suites
# What every suite shares. A suite is tests/NAME/run.sh: it sources this file, makes its checks,
# and ends with `finish`. It runs in its own folder, and writes only under $scratch.
set -uo pipefail

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
build=$(cd "$root" && realpath -m "${BUILD:-build}")
dsr0=$build/bin/dsr0
dsr1=$build/bin/dsr1
dsrc=$build/bin/dsrc
via_c=$root/tests/via-c
export BUILD=$build
unset DSR_HOME MAKEFLAGS MFLAGS MAKELEVEL

scratch=$(mktemp -d "${TMPDIR:-/tmp}/dsr-test-XXXXXX")
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM HUP
cd "$(dirname "$0")" || exit 1

# Results are kept in a file, so that checks in pipelines and background jobs count too.
: >"$scratch/.results"

pass() { # NAME
  echo pass >>"$scratch/.results"
}

fail() { # NAME [DETAIL..]
  echo fail >>"$scratch/.results"
  echo "FAIL $1"
  shift
  if (($# > 0)); then printf '%s\n' "$@" | head -n 30 | cut -c 1-300 | sed 's/^/    /'; fi
}

# Runs a program or a shell function with no input, and sets $status, $stdout and $stderr.
# A program that hangs is stopped after $TIME_LIMIT seconds.
capture() { # COMMAND..
  local errors=$scratch/.stderr.$BASHPID limit=(timeout -k 5 "${TIME_LIMIT:-300}")
  if declare -F "$1" >/dev/null; then limit=(); fi
  stdout=$("${limit[@]}" "$@" 2>"$errors" </dev/null)
  status=$?
  stderr=$(<"$errors")
}

# The command exits with 0.
check() { # NAME COMMAND..
  capture "${@:2}"
  if ((status == 0)); then pass "$1"; else fail "$1" "exit $status" "$stdout" "$stderr"; fi
}

# The command exits with 0 and prints TEXT, final newlines aside.
expect_output() { # NAME TEXT COMMAND..
  capture "${@:3}"
  if ((status == 0)) && [[ $stdout == "$2" ]]; then
    pass "$1"
  else
    fail "$1" "exit $status" "$(diff <(printf '%s\n' "$2") - <<<"$stdout")" "$stderr"
  fi
}

# The command exits with STATUS, and its standard error matches the extended regular expression.
expect_error() { # NAME STATUS PATTERN COMMAND..
  capture "${@:4}"
  if ((status == $2)) && [[ $stderr =~ $3 ]]; then
    pass "$1"
  else
    fail "$1" "wanted exit $2 and /$3/, got exit $status" "$stderr"
  fi
}

expect_equal() { # NAME WANTED GOT
  if [[ $2 == "$3" ]]; then pass "$1"; else fail "$1" "wanted: $2" "got:    $3"; fi
}

# Counts each case of the files as a test. tests/run-cases describes the format.
run_cases() { # LABEL FILE.cases.. -- COMMAND..
  local report=$scratch/.cases.$BASHPID count
  "$root/tests/run-cases" "${@:2}" >"$report" 2>&1
  if [[ ! $(tail -n 1 "$report") =~ ^([0-9]+)\ passed,\ ([0-9]+)\ failed$ ]]; then
    fail "$1" "$(<"$report")"
    return
  fi
  for ((count = BASH_REMATCH[1]; count > 0; count--)); do pass "$1"; done
  for ((count = BASH_REMATCH[2]; count > 0; count--)); do echo fail >>"$scratch/.results"; done
  sed "\$d; s|^FAIL |FAIL [${1//|/ }] |" "$report"
}

# Starts a check in the background, once a core is free for it.
in_background() { # COMMAND..
  while (($(jobs -rp | wc -l) >= $(nproc))); do wait -n; done
  "$@" &
}

# Waits for background checks, prints the totals and ends the suite.
finish() {
  local passed failed
  wait
  passed=$(grep -c pass "$scratch/.results")
  failed=$(grep -c fail "$scratch/.results")
  echo "$passed passed, $failed failed"
  exit $((failed > 0 || passed == 0))
}
