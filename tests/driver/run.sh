#!/usr/bin/env bash
# The commands of dsrc as a user meets them. Each part runs in a folder of its own, which starts as
# a copy of project/, and must leave no temporary file behind.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

here=$PWD
export PATH=$build/bin:$PATH
export DSR_HEAP_LIMIT=256M # qemu-user starts sooner
TIME_LIMIT=60
ulimit -c 0

run_part() ( # NAME
  export TMPDIR=$scratch/$1.temporary
  mkdir "$TMPDIR"
  cp -R project "$scratch/$1"
  cd "$scratch/$1" || exit 1
  # shellcheck source=/dev/null  # each part is linted by itself
  source "$here/$1.sh"
  expect_equal "$1: no temporary file stays" '' "$(ls -A "$TMPDIR" && find . -name '.dsr-*')"
  touch "$scratch/$1.finished"
)

parts=(products limits names refusals options make outputs)
for part in "${parts[@]}"; do in_background run_part "$part"; done
wait
for part in "${parts[@]}"; do check "$part: ran to its end" test -e "$scratch/$part.finished"; done
finish
