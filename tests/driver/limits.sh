# shellcheck shell=bash
# Programs, and dsrc itself, at the end of the stack, of memory, of the disk and of a pipe.

cat >limits.dsr <<'END'
Import Sys
Let Rec recurse (n : Int) : Int = If n < 0 Then 0 Else n - recurse (n + 1)
Let Rec hoard (n : Int) (kept : Int List) = If n < 0 Then kept Else hoard (n + 1) (n :: kept)
;; print "started"
;; Match Sys.argv.(1) With
| "recurse" -> recurse 0
| "hoard" -> hoard 0 []
| "chatter" -> While True Do print "again" Done
| _ -> ()
END

# Runs a line of shell with little memory. In it, "$@" is the command.
capped() { # KIB LINE COMMAND..
  timeout 60 bash -c "ulimit -v $1; $2" - "${@:3}"
}

for target in x86_64 riscv64; do
  for backend in native c; do
    way=$target-$backend
    program=("./$way") cap=500000
    if [[ $target != "$(uname -m)" ]]; then program=("qemu-$target" "./$way") cap=700000; fi
    check "$way: builds" dsrc build limits.dsr --target "$target" --backend "$backend" -o "$way"
    DSR_HEAP_LIMIT=4G expect_output "$way: starts in little memory" started \
      capped "$cap" '"$@" stop' "${program[@]}"
    expect_error "$way: endless recursion" 2 \
      '^limits.dsr:2:[0-9]+: run-time error: stack overflow' \
      capped "$cap" '"$@" recurse' "${program[@]}"
    DSR_HEAP_LIMIT=16M expect_error "$way: endless allocation" 2 \
      '^limits.dsr:3:[0-9]+: run-time error: out of memory' "${program[@]}" hoard
    expect_error "$way: a full disk" 2 '^error: cannot write to standard output: No space' \
      capped "$cap" '"$@" stop >/dev/full' "${program[@]}"
    expect_output "$way: a closed pipe" started \
      capped "$cap" '{ "$@" chatter | head -n 1; } 2>&1' "${program[@]}"
  done
done
DSR_HEAP_LIMIT=4G expect_error 'endless allocation under ulimit' 2 'run-time error: out of memory' \
  capped 200000 '"$@" hoard' "./$(uname -m)-native"

expect_output 'dsrc works in little memory' 14 capped 500000 'dsrc run main.dsr'
for words in --version 'build main.dsr --emit asm' 'build main.dsr -o -' 'eval main.dsr'; do
  expect_error "dsrc $words, on a full disk" 2 'cannot write to standard output: No space' \
    sh -c "dsrc $words >/dev/full"
done
expect_error 'dsrc -o, on a full disk' 1 'cannot write /dev/full: No space' \
  dsrc build main.dsr -o /dev/full
expect_output 'dsrc, into a closed pipe' '#' \
  sh -c '{ dsrc build main.dsr --emit c | head -c 1; } 2>&1'
