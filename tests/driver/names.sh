# shellcheck shell=bash
# Odd names of files stay names, odd strings stay text, and a source means the same however saved.

# shellcheck disable=SC2016  # nothing may expand these
odd='a b;$(touch injected)`x` "q" '\''\n??='$'\n''é %s*'
folder="$odd/-$odd"
mkdir -p "$folder"
cp -R shapes scale.c factor.h "$folder"
mv "$folder/scale.c" "$folder/$odd.c"
cat >"$folder/$odd.dsr" <<'END'
Import Shapes.Square
External scale : Int -> Int = "scale"
;; print "*/ ??/ ??= \\ \" %s \x00 0 \x001 \xff # ; é"
;; scale (Square.area 3) / (scale 0)
END
printf '*/ ??/ ??= \\ " %%s \0 0 \0001 \xff # ; é\n' >wanted

for way in x86_64:native riscv64:native "$(uname -m):c"; do
  options=(--target "${way%:*}" --backend "${way#*:}")
  TMPDIR=$odd dsrc run "${options[@]}" "$folder/$odd.c" "$folder/$odd.dsr" >printed 2>errors
  expect_equal "$way: a fault names its file" \
    "2 $odd.dsr:4:4: run-time error: division by zero: the divisor is 0" "$? $(<errors)"
  check "$way: a string is as written" cmp wanted printed
done
check 'an odd output' dsrc build "$folder/$odd.dsr" "$folder/$odd.c" -o "$folder/$odd"
check 'which runs' cmp wanted <("$folder/$odd" 2>/dev/null)
check 'no name was run as a command' test ! -e injected

# Strict C has trigraphs.
dsrc build "$folder/$odd.dsr" --emit c -o odd.c
cc -std=c11 odd.c scale.c -o odd && ./odd >printed 2>errors
check 'strict C: a string is as written' cmp wanted printed
expect_equal 'strict C: so is a name' "$odd.dsr" "$(sed 's/:4:4: .*//' errors)"

cp scale.c @scale.c
cp scaled.dsr ./-.dsr
expect_output 'names that tools would take for options' 42 \
  sh -c 'dsrc build ./-.dsr @scale.c -o -x && ./-x'
expect_output 'a source named - does not send its executable to standard output' 42 \
  sh -c 'dsrc build ./-.dsr scale.c && ./a'

# ---- Encodings ----

saved_as() { # FORM
  case $1 in
    clean) cat ;;
    bom) printf '\xef\xbb\xbf' && cat ;;
    crlf) sed 's/$/\r/' ;;
    cr) tr '\n' '\r' ;;
    UTF-16*) saved_as bom | iconv -f UTF-8 -t "$1" ;;
    latin-1) iconv -f UTF-8 -t LATIN1 ;;
    no-final-newline) head -c -1 ;;
  esac
}

for form in clean bom crlf cr UTF-16LE UTF-16BE latin-1 no-final-newline; do
  mkdir -p "$form/shapes"
  for file in main.dsr shapes/square.dsr; do
    { echo '// café' && cat "$file" && echo '// déjà vu'; } | saved_as "$form" >"$form/$file"
  done
  if [[ $form == clean ]]; then
    expect_output 'as it is' 14 sh -c 'dsrc build clean/main.dsr -o clean/main && clean/main'
  else
    check "$form: the same executable" sh -c "dsrc build $form/main.dsr -o - | cmp - clean/main"
  fi
done
