# shellcheck shell=bash
# An output never replaces an input, and appears whole or not at all.

ln -s shapes/square.dsr symbolic
ln shapes/square.dsr hard
cp main.dsr bare
sums=$(cksum ./*.dsr shapes/* scale.c factor.h bare)

spares() { # COMMAND-LINE
  expect_error "$1" 1 '^dsrc: error: cannot write .*: it is one of the inputs$' sh -c "$1"
}

for input in main.dsr shapes/../main.dsr shapes/square.dsr symbolic hard; do
  spares "dsrc build main.dsr -o $input"
done
spares 'dsrc build bare'
spares 'dsrc build main.dsr --emit c -o hard'
spares 'dsrc build main.dsr --deps symbolic'
spares 'dsrc build - -o main.dsr <main.dsr'
spares 'dsrc explain main.dsr -o hard'
spares 'dsrc build scaled.dsr scale.c -o scale.c'
spares 'dsrc build scaled.dsr scale.c -o factor.h'
expect_equal 'the inputs are as they were' "$sums" "$(cksum ./*.dsr shapes/* scale.c factor.h bare)"
check 'a device may be both' dsrc build /dev/null -o /dev/null

# A second name for the old output shows whether that was written over or replaced.
echo old >program
ln program before
expect_output 'an output is replaced in one step' $'14\nold' \
  sh -c 'dsrc build main.dsr -o program && ./program && cat before'
expect_error 'a write that fails half way' 1 'cannot write before: File too large' \
  sh -c 'trap "" XFSZ; ulimit -f 8; dsrc build main.dsr --emit c -o before'
expect_equal 'leaves the old output' old "$(<before)"

ln -s ../second-link shapes/first-link
ln -s "$PWD/not-yet" second-link
ln -s loop loop
expect_output 'links are followed to a file that is still to be made' 14 \
  sh -c 'dsrc build main.dsr -o shapes/first-link && test -L shapes/first-link && ./not-yet'
expect_error 'a loop of links' 1 'cannot write loop: .*ymbolic link' dsrc build main.dsr -o loop

# ---- Signals ----

# The stand-in for the tool starts on its output, signals dsrc, and waits to be stopped in turn.
interrupted() { # TOOL SIGNAL
  mkdir "$1-$2"
  cat >"$1-$2/$1" <<END
#!/bin/sh
while [ "\$1" != -o ]; do shift; done
echo partial >"\$2"
kill -$2 \$PPID
exec sleep 60
END
  chmod +x "$1-$2/$1"
  # The tool inherits descriptor 3, so cat ends only when the tool has.
  { env --default-signal "PATH=$PWD/$1-$2:$PATH" dsrc build scaled.dsr scale.c -o before 3>&1; } \
    2>/dev/null | timeout 30 cat
  echo "${PIPESTATUS[@]}" "$(<before)" "$(ls -A "$TMPDIR")"
}

for tool in as cc ld; do
  for signal in INT TERM HUP; do
    expect_output "SIG$signal during $tool" "$((128 + $(kill -l "$signal"))) 0 old " \
      interrupted "$tool" "$signal"
  done
done
