# shellcheck shell=bash disable=SC2154  # the variables are the harness's
# What dsr0 and dsr1 must both do. Their suites source this after the harness.

check_command_line() { # COMPILER
  local compiler=$1 name=${1##*/} folder=$scratch/command-line
  mkdir -p "$folder/modules"
  printf 'Import Helper\n;; Helper.answer\n' >"$folder/main.dsr"
  echo 'Let answer = 42' >"$folder/modules/helper.dsr"
  printf 'Let é = 1 In\n  é + y' >"$folder/unbound.dsr"
  local compile=("$compiler" "$folder/main.dsr" -I "$folder/modules")

  expect_output version "$name 0.1.0" "$compiler" --version
  capture "$compiler" --help
  expect_equal help "0 usage: $name" "$status ${stdout:0:11}"
  expect_error 'no file' 1 'no file to compile' "$compiler"
  expect_error 'two files' 1 'one main file' "$compiler" a.dsr b.dsr
  expect_error 'unknown option' 1 'unknown option .--fast' "$compiler" a.dsr --fast
  expect_error 'option without its value' 1 '.-o. needs' "$compiler" a.dsr -o
  expect_error 'missing file' 1 'cannot read nowhere.dsr' "$compiler" nowhere.dsr
  expect_error 'folder as file' 1 'cannot read' "$compiler" "$folder"
  expect_error 'missing module' 1 'main.dsr:1:8: error: .*helper.dsr' "$compiler" "$folder/main.dsr"
  expect_error 'wrong home' 1 DSR_HOME env DSR_HOME="$folder" "${compile[@]}"

  echo kept >"$folder/out.c"
  capture "$compiler" "$folder/unbound.dsr" -o "$folder/out.c"
  expect_equal 'position, line and caret' \
    "1 $folder/unbound.dsr:2:7: error: unbound variable \`y\`"$'\n  é + y\n      ^' \
    "$status $stderr"
  expect_equal 'an error leaves the output alone' kept "$(<"$folder/out.c")"
  expect_error 'output over the main file' 1 'one of the inputs' \
    "${compile[@]}" -o "$folder/./main.dsr"
  expect_error 'output over a module' 1 'one of the inputs' \
    "${compile[@]}" -o "$folder/modules/helper.dsr"
  expect_error 'output in a missing folder' 1 'cannot write' "${compile[@]}" -o "$folder/no/out.c"
  expect_error 'full output' 1 'cannot write' "${compile[@]}" -o /dev/full
  check 'full standard output' sh -c '! "$@" >/dev/full' sh "${compile[@]}"

  check 'with -I and -o' "${compile[@]}" -o "$folder/out.c"
  expect_equal 'no temporary file stays' 'main.dsr modules out.c unbound.dsr' \
    "$(cd "$folder" && echo *)"
  cp -r "$folder" "$scratch/else where"
  expect_output 'paths leave no trace' "$(<"$folder/out.c")" \
    env -C "$scratch/else where" "$compiler" main.dsr -I modules
  check 'standard input' cmp <(echo '6 * 7' | "$compiler" -) \
    <(cd "$folder" && echo '6 * 7' >'<stdin>' && "$compiler" '<stdin>')
}

check_encodings() { # COMPILER
  local compiler=$1 file=$scratch/encoded.dsr clean form
  printf 'Let s = "a\nb" // note\n;; s + 1\n' >"$file"
  clean=$("$compiler" "$file")
  for form in '\xef\xbb\xbfLet s = "a\nb" // note\n;; s + 1\n' \
    'Let s = "a\r\nb" // note\r\n;; s + 1\r\n' \
    'Let s = "a\rb" // note\r;; s + 1\r' \
    'Let\xc2\xa0s = "a\nb" // caf\xe9\n;; s + 1'; do
    printf '%b' "$form" >"$file"
    expect_output "same C for $form" "$clean" "$compiler" "$file"
  done
  printf '\xff\xfe1\x00' >"$file"
  expect_error UTF-16 1 ':1:1: error: .*UTF-16' "$compiler" "$file"

  file=$scratch/'a"??=*\.dsr'
  printf '%s' 'print "??/ */ \\ \x001"; 1 + True' >"$file"
  TEST_CC='cc -std=c11' "$via_c" "$compiler" "$file" >"$scratch/text" 2>&1
  expect_equal 'strings and file names stay text' $'??/ */ \\ @1\na"??=*\\.dsr:1:26' \
    "$(tr '\0' @ <"$scratch/text" | cut -d: -f1-3)"
}

# The same program, through each C compiler at each level, and collecting at every allocation.
check_c_compilers() { # COMPILER PROGRAM
  local expected c_compiler
  expected=$(<"${2%.dsr}.expected")
  for c_compiler in 'gcc -O0' 'gcc -O2' 'clang -O0' 'clang -O2' tcc; do
    in_background expect_output "$c_compiler" "$expected" \
      env TEST_CC="$c_compiler -std=c11 -Wall -Werror" "$via_c" "$1" "$2" 1000000
  done
  in_background expect_output 'collecting at every allocation' "$expected" \
    env DSR_GC_STRESS=1 "$via_c" "$1" "$2" 200
  wait
  "$1" "$2" -o "$scratch/alone.c" && cc "$scratch/alone.c" -o "$scratch/alone"
  expect_output 'the C file builds alone' "$expected" "$scratch/alone" 1000
}

# Prints each number from FIRST to LAST through a sed replacement, in which & is the number.
repeat() { # FIRST LAST TEXT
  seq "$1" "$2" | sed "s/.*/$3/"
}

# The program on standard input gives RESULT, and none of its C functions is longer than LINES.
check_large() { # COMPILER NAME RESULT LINES
  local file=$scratch/large-${2// /-}.dsr longest
  cat >"$file"
  expect_output "large: $2" "$3" env TEST_CC=tcc "$via_c" "$1" "$file"
  longest=$("$1" "$file" | awk '/register value/ { start = NR }
    /^}/ && start { if (NR - start > most) most = NR - start; start = 0 } END { print most }')
  check "large: $2, longest C function" test "$longest" -le "$4"
}
