#!/usr/bin/env bash
# A short run of each fuzzer, and proof that they notice a compiler that is wrong.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

export FOUND=$scratch/found
check 'generated programs' "$root/tools/fuzz/run.sh" programs 1 200 &
check 'mutated sources' "$root/tools/fuzz/run.sh" mutants 1 150

fuzz=$scratch/fuzz
check 'the fuzzer builds' "$dsrc" build "$root/tools/fuzz/main.dsr" -o "$fuzz"
expect_output 'a seed gives the same program, even interpreted' "$("$fuzz" show 7)" \
  "$dsrc" eval "$root/tools/fuzz/main.dsr" show 7

# A toolchain whose dsr1 takes the maximum for the minimum, and crashes on any `While`.
faulty=$scratch/faulty
mkdir -p "$faulty/bin"
ln -s "$build/lib" "$build/work" "$faulty"
ln -s "$dsrc" "$faulty/bin"
cat >"$faulty/bin/dsr1" <<END
#!/usr/bin/env bash
if ((\$# == 1)) && grep -q While "\$1"; then kill -SEGV \$\$; fi
sed 's/Int\.min /Int.max /g' "\$1" >"$scratch/altered.dsr"
exec "$dsr1" "$scratch/altered.dsr" "\${@:2}"
END
chmod +x "$faulty/bin/dsr1"

# Short programs go first, as they are quick to shrink.
seeds=$(for seed in {1..100}; do
  text=$("$fuzz" show "$seed")
  if [[ $text == *'Int.min '* ]]; then echo "${#text} $seed"; fi
done | sort -n | cut -d ' ' -f 2)
for seed in $seeds; do
  capture "$fuzz" programs "$faulty" "$FOUND" "$seed" 1 dsr1
  ((status == 0)) || break
done
expect_equal 'a miscompilation fails the run' 1 "$status"
check 'the shrunk program keeps the cause' grep -q 'Int\.min ' "$FOUND/program-$seed.dsr"
check 'and little else' test "$(wc -c <"$FOUND/program-$seed.dsr")" -lt 500

echo 'While False Do () Done' >"$scratch/sample.dsr"
capture "$fuzz" mutants "$faulty" "$FOUND" 1 20 "$dsr0" "$scratch/sample.dsr"
expect_equal 'a crash fails the run' 1 "$status"
check 'and is reported' grep -q 'dsr1: signal 11' <(echo "$stdout")
finish
