#!/usr/bin/env bash
# The tombstone tool, on this build and on a small recorded one.
# version-1.manifest must stay as it is: it shows that manifests of that format still open.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

tombstone=$build/work/tombstone
here=$PWD
sample=$here/version-1.manifest

for size in 0 1 55 56 63 64 65 119 120 1000 100000; do
  head -c "$size" "$dsr1" >"$scratch/$size.bytes"
done
expect_output 'SHA-256 agrees with sha256sum' "$(sha256sum "$scratch"/*.bytes)" \
  "$tombstone" hash "$scratch"/*.bytes

# ---- Drawing ----

expect_output 'the diagram as text' "$(<version-1.txt)" "$tombstone" draw "$sample"
expect_equal 'it fits a narrow terminal' 0 \
  "$("$tombstone" draw "$sample" 80 | LC_ALL=C.UTF-8 grep -cE '^.{81}')"
expect_equal 'names stay text in SVG' '>&lt;b&gt;&amp;<' \
  "$("$tombstone" svg <(sed 's/stage0/<b>\&/' "$sample") | grep -oE '>[^>]*b&gt;[^ <]*<')"
if [[ $(uname -m) == x86_64 ]]; then
  expect_output 'docs/bootstrap.svg is current (make diagram)' "$(<"$root/docs/bootstrap.svg")" \
    "$tombstone" svg --no-hashes "$build/bootstrap.manifest"
fi

# ---- Checking, in a copy that the tests may damage ----

cd "$scratch" || exit 1
cp -R "$root"/{stage0,stage1,stage2,library} .
cp -R "$build" build
check 'this build is sound' "$tombstone" check build/bootstrap.manifest

refuses_changed_byte() { # FILE
  cp "$1" saved
  printf '\1' | dd of="$1" bs=1 seek=100 conv=notrunc status=none
  expect_error "a changed byte in $1" 1 "$1 has changed" "$tombstone" check build/bootstrap.manifest
  cp saved "$1"
}

refuses_changed_byte build/bin/dsrc
refuses_changed_byte stage1/main.dsr
refuses_changed_byte build/lib/dsr/library/list.dsr
refuses_changed_byte "build/lib/dsr/$(uname -m)/link.ld"
rm build/bin/dsr0
expect_error 'a missing file' 1 'build/bin/dsr0: No such' \
  "$tombstone" check build/bootstrap.manifest

# The sample's files are not here, so these look for the one problem that the edit adds.
refuses() { # NAME PATTERN SED_SCRIPT
  sed -E "$3" "$sample" >edited.manifest
  expect_error "$1" 1 "$2" "$tombstone" check edited.manifest
}

capture "$tombstone" check "$sample"
expect_equal 'the sample has no other problem' '' "$(grep -v 'No such file' <<<"$stderr")"
refuses 'a source that the compiler cannot read' 'dsr0 reads Core, but stage1 is in Full' \
  's/^(source stage1 Full C) Core/\1 Full/'
refuses 'a compiler that cannot run' 'cc is in x86-64, which no machine here runs' \
  's/^machine x86-64/machine RISC-V/'
refuses 'an output in the wrong language' 'dsr0 is in RISC-V, which cc cannot write' \
  's/^(output dsr0 Core C) x86-64/\1 RISC-V/'
refuses 'an output that does something else' 'dsr0 does not translate' \
  's/^output dsr0 Core/output dsr0 Full/'
refuses 'a compiler from nowhere' 'dsr0 is not what an earlier step wrote' \
  "/^compiler dsr0/s/[0-9a-f]{64}/$(printf %064d 0)/"
refuses 'a trusted DSR compiler' 'dsr0 is trusted' '/^compiler dsr0/s/ file .*/ trusted/'
refuses 'a broken fixed point of dsrc' 'no fixed point: dsrc and dsrc-3 differ' \
  "/^output dsrc-3/s/[0-9a-f]{64}/$(printf %064d 0)/"
refuses 'a broken fixed point of dsr1' 'no fixed point: dsr1-2.c and dsr1-3.c differ' \
  "/^output dsr1-3.c/s/[0-9a-f]{64}/$(printf %064d 0)/"
refuses 'a fixed point the wrong way round' 'dsrc-3 did not make dsrc' \
  's/^fixed-point dsrc dsrc-3/fixed-point dsrc-3 dsrc/'
refuses 'a fixed point left out' 'no fixed point is claimed for stage2' '/^fixed-point dsrc/d'
refuses 'a false claim of sameness' 'dsr0 and dsr1 differ' 's/^end/same dsr0 dsr1\nend/'
refuses 'a false claim of difference' 'should differ' 's/^end/different dsrc dsrc-3\nend/'
refuses 'a newer format' 'edited.manifest:1:1: error: .*format 2' '1s/1/2/'
refuses 'no manifest at all' 'not a manifest' d
refuses 'a manifest cut short' 'stops before' '/^end/d'
refuses 'a step without its source' 'manifest:[0-9]+:1: error: expected the step.s source' \
  '/^source stage0/d'
refuses 'a damaged hash' 'is not a SHA-256 hash' '/^output dsr0/s/file ./file /'
refuses 'a stray line' 'manifest:2:1: error: .*does not belong' '2s/^/nonsense\n/'

# ---- Comparing ----

compared_with() { # SED_SCRIPT
  sed -E "$1" "$sample" >theirs.manifest
  "$tombstone" compare "$sample" theirs.manifest
  echo "exit $?"
}

expect_output 'equal builds, one sent by mail' $'Every step is the same in both builds.\nexit 0' \
  compared_with '1s/^/\xef\xbb\xbf/; s/$/\r/'
expect_output 'builds that part' "$(<"$here/difference.txt")" compared_with \
  "/^(output|compiler) dsr1 /s/[0-9a-f]{64}/$(printf %064d 0)/; s/^tool cc .*/tool cc clang 14/"
finish
