#!/usr/bin/env bash
# Runs one step of the chain, and records it for the manifest in $BUILD/work/steps.
# usage: step.sh LABEL LANGUAGE OUTPUT COMPILER SOURCE [INPUT..] -- COMMAND..
#
# COMMAND gets `-o FILE`, and FILE becomes OUTPUT, a program in LANGUAGE, only once it is whole.
# COMPILER is the output of an earlier step, or NAME.version, which stands for a C compiler.
# SOURCE is the output of an earlier step, or the listing of a stage.
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

label=$1 language=$(language_of "$2") output=$3 compiler=$4 source=$5
shift 5
inputs=()
while [[ $1 != -- ]]; do
  inputs+=("$1")
  shift
done
shift
records=$BUILD/work/steps

# The manifest calls the build folder `build`, so that it does not depend on where that is.
identify() { # FILE
  local path
  path=$(realpath -ms --relative-to="$BUILD" "$1")
  echo "$(sha256 "$1") build/$path"
}

# Prints a program's name, the languages it translates from and to, the one it is written in,
# and where it comes from.
describe() { # FILE
  local name=${1##*/} host
  host=$(language_of "$(uname -m)")
  case $name in
    *.version) echo "${name%.*} C $host $host trusted" ;;
    stage0.sha256) echo "stage0 Core C C tree $(identify "$1")" ;;
    stage1.sha256) echo "stage1 Full C Core tree $(identify "$1")" ;;
    stage2.sha256) echo "stage2 Full C/x86-64/RISC-V Full tree $(identify "$1")" ;;
    *) echo "$(grep '^output ' "$records/$name" | cut -d ' ' -f 2-5) file $(identify "$1")" ;;
  esac
}

describe_input() { # FILE
  case $1 in
    *.sha256) echo "tree $(identify "$1")" ;;
    *) echo "file $(identify "$1")" ;;
  esac
}

mkdir -p "$records" "$(dirname "$output")"
make_scratch "$BUILD/work"
compiler_line=$(describe "$compiler")
source_line=$(describe "$source")
read -r source_name from to _ <<<"$source_line"
{
  printf '\nstep %s\ncompiler %s\nsource %s\n' "$label" "$compiler_line" "$source_line"
  for input in "${inputs[@]}"; do echo "input $(describe_input "$input")"; done
} >"$scratch/record"

echo "[$label] ${compiler_line%% *}: $source_name -> ${output##*/}"
"$@" -o "$scratch/output"

echo "output ${output##*/} $from $to $language file $(sha256 "$scratch/output")" \
  "build/$(realpath -ms --relative-to="$BUILD" "$output")" >>"$scratch/record"
mv -f "$scratch/record" "$records/${output##*/}"
mv -f "$scratch/output" "$output"
