// Running other programs, without a shell.
#include "internal.h"

#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#define SIGNALLED_STATUS 256

// The children that have not been waited for. Their numbers cannot pass to other processes.
static pid_t *running_children;
static size_t running_child_count;
static size_t running_child_capacity;

void dsr_signal_children(int number) {
  for (size_t index = 0; index < running_child_count; index++)
    kill(running_children[index], number);
}

// An argument vector that points into `words`, so it is good only until the next collection.
static char **split_words(value words) {
  size_t length = dsr_expect_string(words);
  char *text = DSR_TEXT(words);
  size_t count = 0;
  for (size_t offset = 0; offset < length; offset += strlen(text + offset) + 1)
    count++;
  char **vector = (char **)dsr_new_row(count + 1, sizeof *vector);
  for (size_t index = 0; index < count; index++) {
    vector[index] = text;
    text += strlen(text) + 1;
  }
  return vector;
}

// Gives 0 or an errno. The child must not inherit the signals that are held back meanwhile.
static int spawn_child(pid_t *child, const char *path, char **vector, const int streams[3]) {
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  posix_spawn_file_actions_init(&actions);
  int failure = 0;
  for (int stream = DSR_INPUT; stream <= DSR_ERRORS && failure == 0; stream++)
    if (streams[stream] != stream)
      failure = posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
  if (failure == 0)
    failure = posix_spawn(child, path, &actions, &attributes, vector, environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return failure;
}

static pid_t start_child(const char *path, char **vector, const int streams[3]) {
  // If SIGCHLD was left ignored by the parent, no child could be waited for.
  (void)signal(SIGCHLD, SIG_DFL);
  dsr_clean_up_on_signals();
  dsr_defer_signals(true);
  if (running_child_count == running_child_capacity)
    running_children = dsr_grow_row(running_children, &running_child_capacity,
                                    running_child_count + 1, sizeof *running_children);
  pid_t child = -1;
  errno = spawn_child(&child, path, vector, streams);
  bool started = dsr_outcome(errno == 0);
  if (started)
    running_children[running_child_count++] = child;
  dsr_defer_signals(false);
  return started ? child : -1;
}

dsr_int dsr_primitive_process_start(value path, value words, value in, value out, value errors) {
  const char *program = dsr_system_text(path);
  const value channels[3] = {in, out, errors};
  int streams[3];
  for (int stream = DSR_INPUT; stream <= DSR_ERRORS; stream++) {
    const struct dsr_channel *channel = dsr_find_channel(channels[stream]);
    if (program == NULL || channel == NULL)
      return DSR_INT(-1);
    streams[stream] = channel->descriptor;
  }
  char **vector = split_words(words);
  dsr_flush_output();
  pid_t child = start_child(program, vector, streams);
  free((void *)vector);
  return DSR_INT(child);
}

dsr_int dsr_primitive_process_wait(value child) {
  int64_t wanted = dsr_expect_int(child);
  size_t index = 0;
  while (index < running_child_count && running_children[index] != wanted)
    index++;
  if (index == running_child_count) {
    dsr_failure(ECHILD);
    return DSR_INT(-1);
  }
  int status = 0;
  while (!dsr_outcome(waitpid((pid_t)wanted, &status, 0) >= 0))
    if (errno != EINTR)
      return DSR_INT(-1);
  running_children[index] = running_children[running_child_count - 1];
  running_child_count--;
  return DSR_INT(WIFSIGNALED(status) ? SIGNALLED_STATUS + WTERMSIG(status) : WEXITSTATUS(status));
}

dsr_bool dsr_primitive_process_exec(value path, value words) {
  const char *program = dsr_system_text(path);
  char **vector = split_words(words);
  if (program != NULL) {
    dsr_flush_channels();
    dsr_clean_up();
    dsr_outcome(execv(program, vector) == 0);
  }
  free((void *)vector);
  return DSR_FALSE;
}
