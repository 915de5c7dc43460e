#!/usr/bin/env bash
# Keeps a setting in FILE, so that make can tell by the file's date when the setting changes.
# usage: remember.sh FILE TEXT
# shellcheck source=tools/build/common.sh
source "$(dirname "$0")/common.sh"

write_if_changed "$1" <<<"$2"
