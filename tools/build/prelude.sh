#!/usr/bin/env bash
# Prints the runtime as one C text, which starts the output of every compiler to C.
# usage: prelude.sh PUBLIC_HEADER.. -- SOURCE.c..
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

feature_macro='^#define _[A-Z_]+_SOURCE'
declare -A printed

# Prints a file, with each local #include replaced by its text the first time and dropped after.
print_once() { # FILE
  local line
  if [[ -v printed[$1] ]]; then return; fi
  printed[$1]=yes
  while IFS= read -r line; do
    if [[ $line =~ ^#include\ \"(.*)\" ]]; then
      print_once "${1%/*}/${BASH_REMATCH[1]}"
    elif [[ ! $line =~ $feature_macro ]]; then
      printf '%s\n' "$line"
    fi
  done <"$1"
}

headers=()
while [[ $1 != -- ]]; do
  headers+=("$1")
  shift
done
shift

# Feature macros have an effect only ahead of the first system header.
{ grep -hE "$feature_macro" "$@" "${1%/*}"/*.h || true; } | sed 's| *//.*||' | sort -u |
  awk '{ print "#ifndef " $2; print; print "#endif" }'
for header in "${headers[@]}"; do print_once "$header"; done
echo '#ifndef DSR_PREBUILT_RUNTIME'
for source in "$@"; do print_once "$source"; done
echo '#endif'
