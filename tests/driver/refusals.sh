# shellcheck shell=bash
# A mistake gets one clear message and exit status 1, and changes no file.

mkdir out

refused() { # MESSAGE COMMAND..
  local before
  echo old >out/old
  before=$(ls -AR)
  capture "${@:2}"
  # shellcheck disable=SC2154  # set by capture
  expect_equal "${*:2}" "1 $1" "$status $stdout$stderr"
  expect_equal "${*:2}: changes nothing" "old $before" "$(<out/old) $(ls -AR)"
}

printf 'Let x = 1\nLet y = x + * 2\n' >syntax.dsr
printf 'Let x = 1\n;; x + nowhere\n' >unbound.dsr
printf 'Import Nowhere\n' >module.dsr

for output in out/old out/new; do
  refused "syntax.dsr:2:13: error: expected an expression, found \`*\`
    2 | Let y = x + * 2
      |             ^" dsrc build syntax.dsr -o "$output" --deps out/rule
done
refused "unbound.dsr:2:8: error: \`nowhere\` is not defined
    2 | ;; x + nowhere
      |        ^^^^^^^" dsrc build unbound.dsr -o out/old
refused "module.dsr:1:8: error: cannot find the module \`Nowhere\`
    1 | Import Nowhere
      |        ^^^^^^^
  there is no \`nowhere.dsr\` in \`.\` or the library" dsrc build module.dsr -o out/old

for command in build run check eval explain; do
  refused 'dsrc: error: cannot read absent.dsr: No such file or directory' \
    dsrc "$command" absent.dsr
  refused "dsrc: error: unknown option \`--fast\`; see \`dsrc $command --help\`" \
    dsrc "$command" --fast main.dsr
done

# The words of the message, with ' for each backquote, and then the arguments.
while IFS='|' read -r message arguments; do
  # shellcheck disable=SC2086  # several words
  refused "dsrc: error: ${message//\'/\`}" dsrc $arguments
done <<'END'
no command given; see 'dsrc --help'|
unknown command 'compile'; see 'dsrc --help'|compile main.dsr
unknown command 'compile'; see 'dsrc --help'|help compile
no source file given; see 'dsrc --help'|build
cannot read shapes: Is a directory|build shapes
one source file is enough, but 'b.dsr' is another; see 'dsrc build --help'|build a.dsr b.dsr
-o needs a value; see 'dsrc build --help'|build main.dsr -o
--check-ir takes no value; see 'dsrc build --help'|build main.dsr --check-ir=yes
--target does not know 'arm'; choose from x86_64, riscv64|build main.dsr --target arm
--backend c makes no assembly; --emit c shows what it makes|build main.dsr --backend c --emit asm
cannot write out: it is a folder|build main.dsr -o out
cannot write absent/x: its folder does not exist|build main.dsr -o absent/x
cannot write main.dsr/x: its folder does not exist|build main.dsr -o out/old --deps main.dsr/x
cannot write /dev/full: No space left on device|build main.dsr -o out/old --deps /dev/full
--deps and -o name the same file|build main.dsr -o out/new --deps ./out/../out/new
--deps needs a file for the target of its rule; name one with -o|build main.dsr --emit c --deps d
END

# ---- What the surroundings lack ----

reason='absent: No such file or directory'
refused "dsrc: error: cannot make a temporary folder in $reason; set TMPDIR to another" \
  env TMPDIR=absent dsrc build main.dsr -o out/old
advice="run \`make bootstrap\`, or set DSR_HOME"
refused "dsrc: error: the installation lacks out/lib/dsr/library; $advice" \
  env DSR_HOME=out dsrc build main.dsr -o out/old

other=riscv64
if [[ $(uname -m) == riscv64 ]]; then other=x86_64; fi
mkdir tools
ln -s "$(command -v dsrc)" tools
with_few_tools=(env "PATH=$PWD/tools" dsrc)

lacks() { # ROLE TOOL ARGUMENT..
  refused "dsrc: error: cannot find the $1 \`$2\` in PATH" "${with_few_tools[@]}" "${@:3}"
}

lacks assembler as build main.dsr -o out/old
lacks assembler "$other-linux-gnu-as" build main.dsr --target "$other" -o out/old
lacks 'C compiler' cc build main.dsr --backend c -o out/old
lacks emulator "qemu-$other" run --target "$other" main.dsr
expect_output 'eval needs no tool' 14 "${with_few_tools[@]}" eval main.dsr
ln -s "$(command -v as)" tools
lacks linker ld build main.dsr -o out/old
lacks 'C compiler' cc build scaled.dsr scale.c -o out/old

printf '#!/bin/sh\nkill -KILL $$\n' >tools/ld
chmod +x tools/ld
refused "dsrc: error: the linker \`ld\` was ended by signal 9" \
  "${with_few_tools[@]}" build main.dsr -o out/old
