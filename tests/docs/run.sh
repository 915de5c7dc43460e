#!/usr/bin/env bash
# The manual's examples print what it says, its links lead somewhere, and no option is left out.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

cd "$root" || exit 1
pages=(README.md docs/*.md)

# A `dsr` block that is followed at once by an `output` block becomes a case.
awk '/^```dsr$/ { block = "dsr"; start = FNR; program = ""; next }
     /^```output$/ && FNR == stop + 1 {
       printf "=== %s:%d\n%s--- prints\n", FILENAME, start, program; block = "output"; next
     }
     /^```$/ { stop = block == "dsr" ? FNR : -1; block = ""; next }
     block == "dsr" { program = program $0 "\n" }
     block == "output"' "${pages[@]}" >"$scratch/examples.cases"
run_cases examples "$scratch/examples.cases" -- "$dsrc" run

for page in "${pages[@]}"; do
  while read -r link; do
    check "$page links to $link" test -e "$(dirname "$page")/$link"
  done < <(grep -oP '\]\(\K[\w./-]+\.\w+(?=[#)])' "$page")
done

for command in build run check eval repl explain; do
  while read -r option; do
    check "the man page has $option" grep -qF -- "${option//-/\\-}" docs/dsrc.1
  done < <("$dsrc" "$command" --help | grep -oP '^  \K-[-\w]+')
done
finish
