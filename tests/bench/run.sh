#!/usr/bin/env bash
# The benchmark programs give the right answers. `make bench` times them.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

while read -r name size answer; do
  in_background expect_output "$name" "$answer" "$dsrc" run "$name.dsr" "$size"
done <sizes.tsv
finish
