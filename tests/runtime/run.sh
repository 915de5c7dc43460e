#!/usr/bin/env bash
# The core runtime: first under a mock of compiled code, built by each C compiler and for each
# machine, and then under a program that meets full disks, closed pipes, signals and limits.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"
ulimit -c 0

core=()
for source in "$root"/runtime/*.c; do
  case ${source##*/} in native* | portable*) ;; *) core+=("$source") ;; esac
done
printf '#include "%s"\n' "${core[@]}" "$PWD/mock.c" >"$scratch/core.c"

# Runs a command that may die of a signal, without the shell's remark on it.
status_of() { # COMMAND..
  { "$@" >/dev/null; } 2>/dev/null
  echo $?
}

test_with_mock() { # LABEL RUNNER COMPILER..
  local label=$1 runner=$2 name
  local compile=("${@:3}" -std=c11 -I "$root/runtime") out=$scratch/$label
  check "$label: core" "${compile[@]}" -c "$scratch/core.c" -o "$out.o"
  for name in mutator scenarios; do
    check "$label: $name" "${compile[@]}" "$name.c" "$out.o" -o "$out-$name"
  done
  local mutator=("$runner" "$out-mutator") scenario=("$runner" "$out-scenarios")
  expect_error "$label: random graph" 0 'major collections: [1-9]' \
    env DSR_GC_STATS=1 "${mutator[@]}" 200000
  check "$label: tiny nursery" env DSR_NURSERY=1K "${mutator[@]}" 100000
  check "$label: stress" env DSR_GC_STRESS=1 "${mutator[@]}" 20000
  for name in spread-payloads numbered-names deep-data stores-without-allocation; do
    check "$label: $name" "${scenario[@]}" "$name"
  done
  expect_error "$label: endless allocation" 2 '^mock.dsr:1:2: run-time error: out of memory: ' \
    env DSR_HEAP_LIMIT=20M "${scenario[@]}" endless-allocation
  for name in lower-guard upper-guard; do
    expect_error "$label: $name" 2 '^mock.dsr:3:4: run-time error: stack overflow: ' \
      "${scenario[@]}" "$name"
  done
  expect_equal "$label: a stray access is no overflow" 139 \
    "$(status_of "${scenario[@]}" stray-access)"
  expect_equal "$label: stress finds a missed barrier" 134 \
    "$(status_of env DSR_GC_STRESS=1 "${scenario[@]}" missed-barrier)"
}

test_with_mock gcc env gcc -O2 -fsanitize=undefined -fno-sanitize-recover=all &
test_with_mock clang env clang -O3
test_with_mock tcc env tcc
wait
test_with_mock musl env musl-gcc -O0 -static &
test_with_mock riscv64 qemu-riscv64 riscv64-linux-gnu-gcc -O1 -static
wait

# ---- The compiler's table of primitives ----

declared_primitives() {
  sed -nE 's/^(dsr_)?([a-z]+) dsr_primitive_([a-z_]+)\(([^)]*)\);.*/\3 \2 \4/p' \
    "$root/runtime/primitives.h" |
    awk '{ print $1, (NF - 2) / 2, ($2 == "value" ? "other" : $2) }' | sort
}

listed_primitives() {
  # shellcheck disable=SC2016  # the backquote is DSR's
  sed -nE 's/^ *\{name = "(.*)"; arity = (.); result = `(.*)\};$/\1 \2 \L\3/p' \
    "$root/stage2/scope/primitives.dsr" | sort
}

expect_output 'the table of primitives' "$(declared_primitives)" listed_primitives
# Only the compiler may name call_c.
expect_equal 'every primitive is in the table' "$(listed_primitives | cut -d ' ' -f 1)" \
  "$(nm "$scratch/tcc.o" | sed -n '/_call_c$/d; s/.* T dsr_primitive_//p' | sort)"

# ---- Surroundings ----

program=$scratch/surroundings
check 'surroundings: to C' "$dsr0" surroundings.dsr -o "$program.c"
check 'surroundings: built' cc -DDSR_PREBUILT_RUNTIME "$program.c" "$build/work/runtime.o" \
  -o "$program"
mkdir "$scratch/work" "$scratch/temporary; \$x"
cd "$scratch/work" || exit 1
export TMPDIR="$scratch/temporary; \$x" program

# The inner shells expand $program.
# shellcheck disable=SC2016
{
  expect_output 'capped memory' hello bash -c 'ulimit -v 500000; "$program" greet'
  expect_error 'capped memory and recursion' 2 'stack overflow' \
    bash -c 'ulimit -v 500000; "$program" recurse-for-ever'
  expect_equal 'a fault flushes' before "$stdout"
  expect_error 'full disk' 2 '^error: cannot write to standard output: No space' \
    bash -c '"$program" greet >/dev/full'
  expect_error 'full disk, endless output' 2 'No space' \
    bash -c '"$program" print-for-ever >/dev/full'
  expect_error 'full disk, file left open' 2 'No space' "$program" leave-open /dev/full
  expect_output 'closed pipe' 0 bash -c '{ "$program" print-for-ever | head -n 1; } 2>&1'
  expect_output 'closed pipe, signal ignored' 0 \
    bash -c 'trap "" PIPE; { "$program" print-for-ever | head -n 1; } 2>&1'
  expect_output 'order of output' $'1\n2\n3\n4\n5' bash -c '"$program" interleave 2>&1'
  expect_output 'standard input' $'a|b\nc' bash -c 'printf "a\nb\nc" | "$program" copy-input'
  expect_output 'flushed at exit' 'left open' bash -c '"$program" leave-open open && cat open'
  expect_output '/dev/stdout is written to' $'zero\nfirst\nsecond\nthird' \
    bash -c '{ echo zero; "$program" write /dev/stdout; } >log; cat log'
  expect_output 'a pipe is written to' second \
    bash -c 'mkfifo pipe; "$program" write pipe >/dev/null & cat pipe; wait; test -p pipe'
  expect_output 'a link and permissions stay' $'second\n600' bash -c 'touch far; chmod 600 far
    ln -s far link; "$program" write link >/dev/null; test -L link && cat far && stat -c %a far'
  expect_output 'umask' 750 \
    bash -c 'umask 027; "$program" write-executable script; stat -c %a script'
  expect_output 'a failed write changes nothing' $'old\nkept' bash -c 'mkdir full; cd full
    echo old >kept; (ulimit -f 0; trap "" XFSZ; "$program" write kept) &>/dev/null; cat kept; ls -A'
  expect_error 'a bad setting' 1 '^DSR_NURSERY: error: .*"big"' env DSR_NURSERY=big "$program" greet
}

expect_no_leftovers() { # STATUS ARGUMENT..
  expect_equal "${*:2}" "$1" "$(status_of env --default-signal "$program" "${@:2}")"
  expect_equal "${*:2}: nothing stays" '' "$(ls -A "$TMPDIR")"
}

expect_no_leftovers 3 folder-exit
expect_no_leftovers 2 folder-fault
expect_no_leftovers 129 folder-signal HUP
expect_no_leftovers 130 folder-signal INT
expect_no_leftovers 143 folder-signal TERM
expect_no_leftovers 7 folder-exec
expect_equal 'exec' $'before\ngot a word' "$("$program" folder-exec)"
expect_output 'Ctrl-C as a flag' '(True, False)' "$program" interrupt

# shellcheck disable=SC2016
capture script -qec 'stty cols 57; "$program" terminal; stty -a' /dev/null
if [[ $stdout == *'(True, 57)'*' -icanon '*'raw until here'*' icanon '* ]]; then
  pass 'raw mode ends with the program'
else
  fail 'raw mode ends with the program' "$stdout" "$stderr"
fi
finish
