#!/usr/bin/env bash
# Runs browser.js on a page of `dsrc explain` in headless Chromium; $CHROMIUM names another binary.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

page=$scratch/page.html
check 'it writes a page' "$dsrc" explain sample.dsr -o "$page"
printf '<script>%s</script>\n' "$(sed 's|</|<\\/|g' browser.js)" >>"$page"

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync "--user-data-dir=$scratch/profile"
  '--window-size=1200,500' --enable-logging=stderr)
# Chromium does not start as root otherwise.
if (($(id -u) == 0)); then flags+=(--no-sandbox); fi

capture "${CHROMIUM:-chromium}" "${flags[@]}" --dump-dom "file://$page"
expect_equal 'the console is silent' '' "$(grep CONSOLE <<<"$stderr")"
expect_equal 'the checks ran to their end' 1 "$(grep -cx 'done' <<<"$stdout")"
while read -r verdict name; do
  expect_equal "$name" pass: "$verdict"
done < <(grep -E '^(pass|fail): ' <<<"$stdout")
finish
