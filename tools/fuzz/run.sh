#!/usr/bin/env bash
# Builds the fuzzer, and shares a range of seeds among the cores. Failures go to BUILD/fuzz, or to
# the folder that FOUND names.
# usage: [JOBS=N] tools/fuzz/run.sh programs FIRST COUNT [sampled | all | ROUTE..]
#        [JOBS=N] tools/fuzz/run.sh mutants FIRST COUNT
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/../build/common.sh"

[[ ${1:-} =~ ^(programs|mutants)$ && ${2:-} =~ ^[0-9]+$ && ${3:-} =~ ^[0-9]+$ ]] ||
  die "usage: tools/fuzz/run.sh programs|mutants FIRST COUNT [ROUTE..]"
mode=$1 first=$((10#$2)) count=$((10#$3))
arguments=("${@:4}")
root=$(realpath "$(dirname "$0")/../..")
build=$(cd "$root" && realpath "${BUILD:-build}")
found=${FOUND:-$build/fuzz}
jobs=${JOBS:-$(nproc)}

make_scratch
mkdir -p "$found"
"$build/bin/dsrc" build "$root/tools/fuzz/main.dsr" -o "$scratch/fuzz"
if [[ $mode == mutants ]]; then
  gcc -std=c11 -g -fsanitize=address,undefined -fno-sanitize-recover=all "$root"/stage0/*.c \
    -o "$scratch/dsr0"
  arguments=("$scratch/dsr0" "$root"/tests/{conformance,library}/*.cases "$root"/library/*.dsr)
fi

for ((job = 0; job < jobs; job++)); do
  start=$((count * job / jobs)) stop=$((count * (job + 1) / jobs))
  printf '%s\0' "$mode" "$build" "$found" $((first + start)) $((stop - start)) "${arguments[@]}"
done | xargs -0 -x -n $((5 + ${#arguments[@]})) -P "$jobs" "$scratch/fuzz"
