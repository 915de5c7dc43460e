#!/usr/bin/env bash
# Compiles a generated C file in parts, on every core, and links them with the prebuilt runtime.
# usage: compile_c.sh 'CC FLAGS' SOURCE.c RUNTIME.o -o OUTPUT
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

read -r -a compiler <<<"$1"
source=$2 runtime=$3 output=$5
parts=4 # the same on every machine, so that the result is too

make_scratch
seq 0 $((parts - 1)) | xargs -P "$(nproc)" -I @PART@ \
  "${compiler[@]}" -DDSR_PREBUILT_RUNTIME -DDSR_PARTS=$parts -DDSR_PART=@PART@ \
  -c "$source" -o "$scratch/@PART@.o"
"${compiler[@]}" "$scratch"/*.o "$runtime" -pthread -o "$output"
