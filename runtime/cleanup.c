// Leaving nothing behind, whether the process ends by an exit, a fault or a signal.
#include "internal.h"

#include <signal.h>

static const int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU, SIGXFSZ};
#define ENDING_SIGNAL_COUNT (sizeof ending_signals / sizeof *ending_signals)

static sigset_t ending_signal_set(void) {
  sigset_t set;
  sigemptyset(&set);
  for (size_t index = 0; index < ENDING_SIGNAL_COUNT; index++)
    sigaddset(&set, ending_signals[index]);
  return set;
}

void dsr_defer_signals(bool deferred) {
  static sigset_t before;
  sigset_t ending = ending_signal_set();
  if (deferred)
    sigprocmask(SIG_BLOCK, &ending, &before);
  else
    sigprocmask(SIG_SETMASK, &before, NULL);
}

void dsr_clean_up(void) {
  dsr_restore_terminal();
  dsr_remove_temporaries();
}

// The process still dies of the signal, so that its parent can tell.
static void on_ending_signal(int number) {
  dsr_signal_children(number);
  dsr_clean_up();
  (void)signal(number, SIG_DFL);
  (void)raise(number);
}

// A signal that is ignored, as under nohup, or that has a handler already, is left as it is.
void dsr_clean_up_on_signals(void) {
  static bool installed;
  if (installed)
    return;
  installed = true;
  struct sigaction action = {.sa_flags = SA_ONSTACK};
  action.sa_handler = on_ending_signal;
  action.sa_mask = ending_signal_set();
  for (size_t index = 0; index < ENDING_SIGNAL_COUNT; index++) {
    struct sigaction current;
    if (sigaction(ending_signals[index], NULL, &current) == 0 && current.sa_handler == SIG_DFL)
      sigaction(ending_signals[index], &action, NULL);
  }
}
