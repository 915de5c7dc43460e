# shellcheck shell=bash
# Help, standard input, and the options that show or change the passes.

first_words() { # COUNT COMMAND..
  timeout 20 "${@:2}" | sed -n 1p | cut -d ' ' -f "1-$1"
}

for command in build run check eval repl explain; do
  expect_output "$command --help" "usage: dsrc $command" first_words 3 dsrc "$command" --help
  expect_output "help $command" "$(dsrc "$command" -h)" dsrc help "$command"
done
for words in --help -h help 'help help' '--help --help'; do
  # shellcheck disable=SC2086  # several words
  expect_output "$words" 'dsrc, the DSR compiler' first_words 4 dsrc $words
done
expect_equal --version 'dsrc N.N.N' "$(dsrc --version | sed -E 's/[0-9]+/N/g')"

expect_output 'run reads standard input' 14 sh -c 'dsrc run - <main.dsr'
expect_output 'eval reads standard input' 14 sh -c 'cat main.dsr | dsrc eval -'
expect_output 'build reads standard input' 14 sh -c 'dsrc build - <main.dsr && ./a.out'
expect_error 'and names it' 1 '^<stdin>:1:5: error' sh -c 'echo "1 + x" | dsrc check -'

echo 'Import Sys;; print Sys.argv; Sys.exit 7' >words.dsr
capture dsrc run words.dsr --help 'a b' ''
# shellcheck disable=SC2154  # set by capture
expect_equal 'run passes on the arguments and the status' \
  '7 [|"words.dsr"; "--help"; "a b"; ""|]' "$status $stdout"

mkdir elsewhere
echo 'Import Square;; Square.area 3' >elsewhere/nine.dsr
expect_output '-I FOLDER' 9 dsrc run -I shapes elsewhere/nine.dsr
expect_output '-IFOLDER and --name=value' 9 dsrc run -Ishapes --backend=native elsewhere/nine.dsr

# ---- Passes ----

read -ra passes < <(dsrc build --help | sed -n '/^passes:/,/^$/p' | sed 1d | xargs)
check 'the help lists the passes' test "${#passes[@]}" -gt 20
dsrc build main.dsr --time-passes 2>all-times
read -ra optional < <(dsrc build --help | sed -n '/^steps of the native/{n; p}')
for pass in "${passes[@]}"; do
  expect_output "--emit $pass" 'function' first_words 1 dsrc build main.dsr --emit "$pass"
  check "--time-passes shows $pass" grep -qE "^ *[0-9]+\.[0-9] ms  $pass( |$)" all-times
  case $pass in
    translate | closures | lower | demote)
      expect_error "$pass is needed" 1 "does not know .$pass" dsrc run --disable "$pass" main.dsr
      ;;
    *)
      optional+=("$pass")
      expect_equal "--disable $pass" 14 \
        "$(dsrc run --disable "$pass" --check-ir --time-passes main.dsr 2>fewer-times)"
      expect_error "leaves out $pass" 1 '' grep -E "ms  $pass( |$)" fewer-times
      ;;
  esac
done
expect_equal '--time-passes ends with the tools' 'as ld total' \
  "$(tail -n 3 all-times | awk '{ print $3 }' | xargs)"
expect_output 'with every pass disabled, it is -O0' "$(dsrc build main.dsr -O0 --emit asm)" \
  dsrc build main.dsr --emit asm --disable "$(IFS=, && echo "${optional[*]}")"
