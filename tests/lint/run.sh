#!/usr/bin/env bash
# The sources pass `make lint`.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

cd "$root" || exit 1
check 'the linters find nothing' tools/lint.sh "$dsrc"
finish
