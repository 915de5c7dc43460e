# shellcheck shell=bash
# --deps, as make uses it.

cat >Makefile <<'END'
program:
	@dsrc build both.dsr scale.c -I "$$MODULES" -o $@ --deps program.d && ./$@
-include program.d
END
# shellcheck disable=SC2016  # nothing may expand it
export MODULES='a b#c$d;e:f=g%h*[i]|j\k é'
mv shapes "$MODULES"
printf 'Import Scaled\nImport Square\n;; Square.area 3\n' >both.dsr
header="the \$factor #1.h"
mv factor.h "$header"
sed -i "s/factor.h/$header/" scale.c

# The change is dated ahead, so that the grain of the clock cannot hide it.
remade() { # NAME OUTPUT FILE
  touch -d tomorrow "$3"
  expect_output "$1" "$2" make
  touch -d yesterday "$3"
  check "$1: then it is up to date" make -q
}

expect_output 'the first build' $'42\n9' make
check 'is up to date' make -q
remade 'the main file changes' $'42\n9' both.dsr
sed -i 's/\*/+/' "$MODULES/square.dsr"
remade 'a module changes' $'42\n6' "$MODULES/square.dsr"
sed -i 's/\*/+/' scale.c
remade 'a C file changes' $'23\n6' scale.c
echo '#define FACTOR 3' >"$header"
remade 'a header changes' $'24\n6' "$header"

rm "$MODULES/square.dsr"
echo 'Import Scaled' >both.dsr
expect_output 'a module is removed' 24 make

cp scaled.dsr $'two\nlines.dsr'
expect_error 'a name that make cannot read' 1 'control character in the name "two\\nlines.dsr"' \
  dsrc build $'two\nlines.dsr' scale.c -o two --deps two.d
