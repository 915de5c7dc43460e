#!/usr/bin/env bash
# Bootstraps a copy of the sources in surroundings that differ in all that must not matter, and
# keeps dsrc, the runtime archives and the manifest in FOLDER.
# usage: elsewhere.sh FOLDER
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/../build/common.sh"

make_scratch
copy="$scratch/a folder; with \$odd names"
mkdir "$copy" "$scratch/other; temporary files"
cp -R Makefile stage0 stage1 stage2 runtime library linker_scripts tools "$copy"

(
  cd "$copy"
  umask 077
  unset MAKEFLAGS MFLAGS MAKELEVEL
  TZ=NZST-12 LC_ALL=C.UTF-8 TMPDIR="$scratch/other; temporary files" \
    DSR_NURSERY=6M DSR_HEAP_LIMIT=4G make -j1 BUILD=out/of/the/way bootstrap
) >"$scratch/log" 2>&1 || {
  tail -n 20 "$scratch/log" >&2
  die "the bootstrap failed in other surroundings"
}

destination=$(realpath -m "$1")
rm -rf "$destination"
mkdir -p "$destination"
cd "$copy/out/of/the/way"
cp --parents bin/dsrc lib/dsr/*/libdsr_*.a bootstrap.manifest "$destination"
