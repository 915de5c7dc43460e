#!/usr/bin/env bash
# Keeps in FILE the SHA-256 of every source under FOLDER, in the format of sha256sum.
# usage: listing.sh FOLDER FILE
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

listing=$(find "$1" -name '[!.#]*' -xtype f -regex '.*\.\(dsr\|c\|h\|S\|ld\)' -print0 |
  sort -z | xargs -0 -r sha256sum)
write_if_changed "$2" <<<"$listing"
