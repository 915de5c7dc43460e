// The start and the end of a program, and what it knows of its surroundings: arguments,
// environment, clocks, and why the last request to the system failed.
#include "internal.h"

#include <limits.h>
#include <time.h>
#include <unistd.h>

const struct dsr_program *dsr_running;
static char **program_arguments;
static size_t program_argument_count;
static int last_system_error;

void dsr_start(const struct dsr_program *program, int argc, char **argv) {
  dsr_running = program;
  program_arguments = argv;
  program_argument_count = (size_t)argc;
  dsr_start_heap();
}

_Noreturn void dsr_exit(int status) {
  bool written = dsr_flush_channels();
  dsr_report_heap();
  dsr_clean_up();
  exit(written || status != 0 ? status : DSR_FAULT_STATUS);
}

dsr_unit dsr_primitive_exit(value status) {
  dsr_exit((int)(dsr_expect_int(status) & 0xff));
  return DSR_UNIT; // tcc would warn without it
}

// ---- Failures ----

bool dsr_outcome(bool succeeded) {
  last_system_error = succeeded ? 0 : errno;
  return succeeded;
}

bool dsr_failure(int reason) {
  errno = reason;
  return dsr_outcome(false);
}

const char *dsr_system_text(value string) {
  size_t length = dsr_expect_string(string);
  if (strlen(DSR_TEXT(string)) == length)
    return DSR_TEXT(string);
  dsr_failure(EINVAL);
  return NULL;
}

dsr_string dsr_system_string(const char *text) {
  return text != NULL ? dsr_make_string(text, strlen(text)) : dsr_make_string("", 0);
}

dsr_string dsr_primitive_system_error(value unit) {
  dsr_expect_unit(unit);
  return dsr_system_string(last_system_error != 0 ? strerror(last_system_error) : NULL);
}

// ---- Arguments and environment ----

dsr_int dsr_primitive_argument_count(value unit) {
  dsr_expect_unit(unit);
  return DSR_INT(program_argument_count);
}

dsr_string dsr_primitive_argument(value index) {
  return dsr_system_string(program_arguments[dsr_expect_index(index, program_argument_count)]);
}

dsr_string dsr_primitive_executable_name(value unit) {
  dsr_expect_unit(unit);
  char path[PATH_MAX];
  ssize_t length = readlink("/proc/self/exe", path, sizeof path);
  if (length <= 0)
    return dsr_system_string(program_arguments[0]);
  return dsr_make_string(path, (size_t)length);
}

dsr_string dsr_primitive_environment_get(value name) {
  const char *key = dsr_system_text(name);
  const char *text = key != NULL ? getenv(key) : NULL;
  errno = ENOENT;
  dsr_outcome(text != NULL);
  return dsr_system_string(text);
}

dsr_bool dsr_primitive_environment_set(value name, value text) {
  const char *key = dsr_system_text(name);
  const char *setting = dsr_system_text(text);
  return DSR_BOOL(key != NULL && setting != NULL && dsr_outcome(setenv(key, setting, 1) == 0));
}

size_t dsr_size_setting(const char *name, size_t otherwise) {
  static const char units[] = "KkMmGg";
  const size_t largest = (size_t)1 << 40;
  const char *text = getenv(name);
  if (text == NULL || *text == '\0')
    return otherwise;
  char *rest = NULL;
  size_t number = strtoull(text, &rest, 10);
  const char *unit = *rest != '\0' ? strchr(units, *rest) : NULL;
  size_t shift = unit != NULL ? 10 * (1 + (size_t)(unit - units) / 2) : 0;
  if (*text < '0' || *text > '9' || rest[unit != NULL] != '\0' || number > largest >> shift) {
    dsr_report(name);
    dsr_report(": error: expected a number such as 1, 512K, 64M or 2G, found \"");
    dsr_report(text);
    dsr_report("\"\n");
    exit(1);
  }
  return number << shift;
}

// ---- Clocks ----

static dsr_int read_clock(clockid_t which) {
  struct timespec now = {0};
  clock_gettime(which, &now);
  return DSR_INT((int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000);
}

dsr_int dsr_primitive_time_microseconds(value unit) {
  dsr_expect_unit(unit);
  return read_clock(CLOCK_REALTIME);
}

dsr_int dsr_primitive_processor_microseconds(value unit) {
  dsr_expect_unit(unit);
  return read_clock(CLOCK_PROCESS_CPUTIME_ID);
}
