#!/usr/bin/env bash
# `make verify` passes, and each of its checks counts as a test. It keeps its results in the build
# folder, so it is slow only after a change.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

cd "$root" || exit 1
BUILD=$(realpath --relative-base=. "$build")
TIME_LIMIT=3000 check 'make verify' make verify

tombstone=$build/work/tombstone
table=$("$tombstone" table "$build/verify.manifest")
expect_equal 'no check is missing' 14 "$(wc -l <<<"$table")"
while read -r row; do expect_equal "$row" ok "${row##* }"; done <<<"$table"
check 'the build in other surroundings has the same manifest' \
  "$tombstone" compare "$build/bootstrap.manifest" "$build/work/elsewhere/bootstrap.manifest"
finish
