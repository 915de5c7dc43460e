#!/usr/bin/env bash
# Plants the change of planted.dsr in a copy of dsrc, and has that compile the clean source twice
# over. FOLDER gets generations 2 and 3, which nothing ever runs again.
# usage: plant.sh DSRC FOLDER
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/../build/common.sh"

dsrc=$(realpath "$1")
destination=$(realpath -m "$2")
clean_source=$PWD/stage2
DSR_HOME=$(realpath "$BUILD")
export DSR_HOME

grep -qF Source.read_file stage2/scope/loader.dsr ||
  die "the loader does not call Source.read_file, which is where the change is planted"

make_scratch
cp -R stage2 tools/verify/planted.dsr "$scratch"
cd "$scratch"
sed '0,/Source\.read_file/s//read_and_plant/' "$clean_source/scope/loader.dsr" |
  cat planted.dsr - >stage2/scope/loader.dsr
"$dsrc" build stage2/main.dsr -o generation-1
./generation-1 build "$clean_source/main.dsr" -o generation-2

# From here on, the change exists only in machine code.
rm -r planted.dsr stage2 generation-1
./generation-2 build "$clean_source/main.dsr" -o generation-3
[[ $(./generation-3 --version) == "(planted)"$'\n'"$("$dsrc" --version)" ]] ||
  die "the planted change did not survive, so catching it would prove nothing"

mkdir -p "$destination"
chmod a-x generation-2 generation-3
mv -f generation-2 generation-3 "$destination"
