#!/usr/bin/env bash
# The REPL: from a pipe, where each sessions/NAME.in must give NAME.out, and on a terminal.
# shellcheck source=tests/harness.sh
source "$(dirname "$0")/../harness.sh"

converse() { # INPUT
  (cd sessions && DSR_HEAP_LIMIT=64M timeout 60 "$dsrc" repl 2>&1) <"$1"
}

for input in sessions/*.in; do
  expect_output "$input" "$(<"${input%.in}.out")" converse "$input"
done

# ---- On a terminal, which tmux provides ----

terminal() { LC_ALL=C.UTF-8 tmux -u -f /dev/null -S "$scratch/socket" "$@"; }
trap 'terminal kill-server 2>/dev/null; rm -rf "$scratch"' EXIT

# Presses the keys, and waits until the screen ends with these lines.
screen_ends() { # NAME LINES KEY..
  local screen tries keys=("${@:3}")
  # tmux takes a final semicolon for the end of its own command, unless it is escaped.
  terminal send-keys -- "${keys[@]/%;/\\;}"
  for ((tries = 0; tries < 600; tries++)); do
    screen=$(terminal capture-pane -p)
    if [[ $'\n'$screen == *$'\n'"$2" ]]; then pass "$1" && return; fi
    sleep 0.05
  done
  fail "$1" "wanted:" "$2" "got:" "$(tail -n 6 <<<"$screen")"
}

# shellcheck disable=SC2016  # for the shell in the terminal
terminal new-session -d -x 60 -y 20 bash -c 'trap : INT; before=$(stty -g); "$0" repl
  echo "status $?"; [[ $before == "$(stty -g)" ]] && echo restored; read -r' "$dsrc"

screen_ends 'the prompt' '#' ''
screen_ends 'a definition is shown' $'# Let x = 6;;\nx = 6\n#' 'Let x = 6;;' Enter
screen_ends 'a second line' $'# x *\n  7;;\n42\n#' 'x *' Enter '7;;' Enter
screen_ends 'moving and deleting' $'# (1, 2);;\n(1, 2)\n#' \
  ', 29' BSpace Home '1' C-a '(' End 'z);;' Left Left Left Left DC Enter
screen_ends 'killing' $'# x + 1;;\n7\n#' 'junk' C-u 'x + wrong' C-w '1;; more' M-b C-k BSpace Enter
screen_ends 'history' $'# (1, 3);;\n(1, 3)\n#' Up Up Up Down Left Left Left BSpace 3 Enter
screen_ends 'a character is not a byte' $'# "é本";;\n"é本"\n#' \
  '"é日本";;' Left Left Left Left BSpace Enter
screen_ends 'the cursor after wide characters' '# "日本' '"日本'
expect_output 'where the cursor is' 7 terminal display-message -p '#{cursor_x}'
screen_ends 'Ctrl-C drops a phrase' $'  more^C\n# x;;\n6\n#' Enter more C-c 'x;;' Enter
screen_ends 'a long line scrolls' "# $(printf ' +%.0s 1' {1..14})" \
  "$(printf '1 + %.0s' {1..29})1"
screen_ends 'and is all there' $'30\n#' ';;' Enter
screen_ends 'unfinished output is spared' $'abc\n#' 'Import Io;; Io.print_string "abc";;' Enter
screen_ends 'a loop starts' 'looping' 'print "looping"; While True Do () Done;; 99;;' Enter
screen_ends 'Ctrl-C stops it, and the rest of the line' $'^CInterrupted.\n#' C-c
screen_ends 'a read starts' 'reading' 'print "reading"; Io.read_line ();;' Enter
screen_ends 'the program reads a line' $'typed\n"typed"\n#' typed Enter
screen_ends 'another read starts' 'waiting' 'print "waiting"; Io.read_line ();;' Enter
screen_ends 'Ctrl-C stops that too' $'^CInterrupted.\n#' C-c
screen_ends 'definitions outlive it all' $'# x;;\n6\n#' 'x;;' Enter
screen_ends 'Ctrl-D leaves' $'status 0\nrestored' C-d
finish
