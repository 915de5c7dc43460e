#!/usr/bin/env bash
# The page of `dsrc explain`, as text. browser.sh tries it in a browser.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

page=$scratch/page.html
check 'it writes a page' "$dsrc" explain sample.dsr -o "$page"

# The markup of a view's lines, in order.
view() { # NAME
  local section
  for section in $(grep -P "^<option .*>(\\d+\\. )?$1<" "$page" | tail -n 1 | cut -d '"' -f 2); do
    sed -n "/^<template id=s$section>/,/<\\/template>/p" "$page"
  done | grep '^<p'
}

plain() { sed 's/<[^>]*>//g; s/&lt;/</g; s/&gt;/>/g; s/&quot;/"/g; s/&amp;/\&/g'; }
emitted() { "$dsrc" build sample.dsr --emit "$@"; }
instructions() { grep -P '^\t[a-z]'; }
statements() { sed -n '/^#define NEWEST/,$p' | grep '^ '; }
stages() { grep -oP '^<option .*?>(\d+\. )?\K[^<]+' "$1"; }

expect_equal 'the source' "$(<sample.dsr)" "$(view source | grep class=own | plain)"
expect_equal 'the last pass' "$(emitted demote | grep '^ ')" "$(view demote | plain)"
expect_equal 'the C' "$(emitted c | statements)" "$(view C | plain | statements)"
for target in x86_64 riscv64; do
  expect_equal "the code for $target" "$(emitted asm --target $target | instructions)" \
    "$(view $target | plain | instructions)"
done
for pass in $("$dsrc" build --help | sed -n '/^passes:/,/^$/s/^ //p'); do
  check "a view after $pass" grep -qx "$pass" <(stages "$page")
done

# Only line 7 multiplies by 12345, which is 24690 as a word.
for stage in translate demote C x86_64 riscv64; do
  expect_equal "$stage knows the line of an operation" 7 \
    "$(view $stage | grep -P 'multiply|12345|24690|\tmul' | grep -oP 'own.*?line=\K\d+' | sort -u)"
done
for stage in demote x86_64 riscv64; do
  check "$stage: inlined library code answers to its call" \
    grep -q '^<p data-file=[0-9]* data-line=11>' <(view $stage)
done
check 'the main file is open' grep -q '<details open><summary>sample.dsr<' "$page"
check 'the library is folded' grep -q '<details><summary>library/list.dsr<' "$page"

expect_equal 'program text makes no markup' 1 "$(grep -cE '<script|<img' "$page")"
expect_equal 'nothing is fetched' '' "$(grep -E 'https?:|url\(|<link|@import' "$page")"
printf '"\0\033" // \377' >"$scratch/<b>&\".dsr"
check 'odd bytes and an odd name' "$dsrc" explain "$scratch/<b>&\".dsr" -o "$scratch/odd.html"
check 'the name is escaped' grep -qaF '<h1>&lt;b&gt;&amp;&quot;.dsr</h1>' "$scratch/odd.html"
check 'control characters show' grep -qaF '&quot;␀␛&quot;' "$scratch/odd.html"

cp sample.dsr "$scratch"
cd "$scratch" || exit 1
check 'the default name' "$dsrc" explain "$scratch/sample.dsr"
check 'the page does not depend on the folder' cmp sample.html "$page"
expect_equal '-O0, through pipes' 'source translate closures lower demote C x86_64 riscv64' \
  "$("$dsrc" explain - -O0 -o - <<<1 | stages - | xargs)"
expect_error 'an input is not overwritten' 1 'one of the inputs' \
  "$dsrc" explain sample.dsr -o sample.dsr
echo '1 + missing' >bad.dsr
expect_error 'a bad program' 1 'bad.dsr:1:5' "$dsrc" explain bad.dsr -o "$page"
check 'a bad program leaves the old page' cmp sample.html "$page"
finish
