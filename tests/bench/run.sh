#!/usr/bin/env bash
# The benchmark programs give the right answers. `make bench` times them.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

for folder in . more; do
  while read -r name size answer; do
    in_background expect_output "$name" "$answer" "$dsrc" run "$folder/$name.dsr" "$size"
  done <"$folder/sizes.tsv"
done
finish
