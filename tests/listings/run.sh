#!/usr/bin/env bash
# The manual's listings are what the tools print today. UPDATE=1 rewrites those that are not.
# A `console` block is one `$ command` and its output. Any other block is saved as a file if the
# paragraph before it ends with the file's name, in backquotes, and a colon.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

export PATH=$build/bin:$PATH
cd "$scratch" || exit 1
ln -s "$root/stage2" stage2

# Copies a page, with fresh output in its console blocks.
refresh() {
  local line block='' file='' names_file=$'`([a-z_]+\\.(dsr|c))`:$'
  while IFS= read -r line; do
    if [[ $block != console || $line == '$ '* || $line == '```' ]]; then printf '%s\n' "$line"; fi
    case $block:$line in
      :) ;;
      :'```'*) block=${line#'```'} block=${block:-text} ;;
      :*) if [[ $line =~ $names_file ]]; then file=${BASH_REMATCH[1]}; else file=; fi ;;
      *:'```') block='' file='' ;;
      'console:$ '*) timeout 60 bash -c "${line#'$ '}" 2>&1 </dev/null | expand | sed '${/^$/d}' ;;
      *) if [[ -n $file ]]; then printf '%s\n' "$line" >>"$file"; fi ;;
    esac
  done
}

while read -r page; do
  refresh <"$page" >fresh.md
  if [[ -n ${UPDATE:-} ]]; then cp fresh.md "$page"; fi
  check "the listings of ${page##*/} are current (UPDATE=1 rewrites them)" diff "$page" fresh.md
done < <(grep -lx '```console' "$root"/docs/*.md)

# The table of passes has a row for each, and no others.
expect_equal 'architecture.md lists the passes' \
  "$(dsrc build --help | sed -n '/^passes:/,/^$/s/^ //p' | xargs -n 1 | sort)" \
  "$(sed -n '/^## The passes/,/^## /p' "$root/docs/architecture.md" |
    grep -oP '^\| .\K[a-z-]+(?=` )' | sort)"
finish
