// What a line editor needs: keys as they are typed, the width of the screen, and Ctrl-C as a flag.
#include "internal.h"

#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static struct termios usual_terminal;
static volatile sig_atomic_t terminal_is_raw;
static volatile sig_atomic_t was_interrupted;

void dsr_restore_terminal(void) {
  if (terminal_is_raw)
    tcsetattr(STDIN_FILENO, TCSADRAIN, &usual_terminal);
  terminal_is_raw = false;
}

// Keys come one by one and unechoed, Ctrl-C among them. Output still turns "\n" into a new line.
static bool make_terminal_raw(void) {
  if (tcgetattr(STDIN_FILENO, &usual_terminal) != 0)
    return false;
  struct termios raw = usual_terminal;
  raw.c_iflag &= ~(tcflag_t)(IXON | ISTRIP);
  raw.c_lflag &= ~(tcflag_t)(ECHO | ICANON | IEXTEN | ISIG);
  raw.c_cc[VMIN] = 1;
  raw.c_cc[VTIME] = 0;
  dsr_clean_up_on_signals();
  terminal_is_raw = true;
  return tcsetattr(STDIN_FILENO, TCSADRAIN, &raw) == 0;
}

dsr_bool dsr_primitive_terminal_set_raw(value raw) {
  bool wanted = dsr_expect_bool(raw);
  dsr_flush_output();
  dsr_restore_terminal();
  return DSR_BOOL(dsr_outcome(!wanted || make_terminal_raw()));
}

dsr_int dsr_primitive_terminal_width(value unit) {
  dsr_expect_unit(unit);
  struct winsize size = {0};
  return DSR_INT(dsr_outcome(ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0) ? size.ws_col : -1);
}

static void on_interrupt(int number) {
  (void)number;
  was_interrupted = true;
}

bool dsr_interrupt_is_pending(void) {
  return was_interrupted != 0;
}

// Without SA_RESTART, so that Ctrl-C also ends a read that is waiting.
dsr_unit dsr_primitive_interrupt_catch(value unit) {
  dsr_expect_unit(unit);
  struct sigaction action = {.sa_flags = SA_ONSTACK};
  action.sa_handler = on_interrupt;
  sigaction(SIGINT, &action, NULL);
  return DSR_UNIT;
}

dsr_bool dsr_primitive_interrupt_take(value unit) {
  dsr_expect_unit(unit);
  if (!was_interrupted)
    return DSR_FALSE;
  was_interrupted = false;
  return DSR_TRUE;
}
