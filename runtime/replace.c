// Replacing a file's contents all at once: they go to a new file beside it, which then takes its
// name. A device or a pipe cannot be replaced, and is written to instead.
#include "internal.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define PERMISSION_BITS 0777
#define MOST_LINKS 40

// The outcome is that of the first step to fail.
static bool write_and_close(int descriptor, value contents) {
  bool written = dsr_outcome(dsr_write_all(descriptor, DSR_TEXT(contents), DSR_SIZE(contents)));
  bool closed = close(descriptor) == 0;
  return written && dsr_outcome(closed);
}

// Creates a file in the folder of `target` under a name that is not taken, and puts that in `name`.
static int create_beside(const char *target, mode_t mode, struct dsr_text *name) {
  const char *slash = strrchr(target, '/');
  struct dsr_digits digits;
  for (int64_t number = getpid();; number++) {
    dsr_clear_text(name);
    dsr_add_bytes(name, target, slash != NULL ? (size_t)(slash + 1 - target) : 0);
    dsr_add_text(name, ".dsr-");
    dsr_add_text(name, dsr_decimal(&digits, number));
    int descriptor = open(name->bytes, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor >= 0 || errno != EEXIST)
      return descriptor;
  }
}

// The umask applies to `mode`, unless it is inherited from the file that is being replaced.
static bool replace_file(const char *target, value contents, mode_t mode, bool inherited) {
  static struct dsr_text name;
  dsr_defer_signals(true);
  int descriptor = create_beside(target, mode, &name);
  bool replaced = dsr_outcome(descriptor >= 0);
  if (replaced) {
    if (inherited)
      fchmod(descriptor, mode);
    replaced =
        write_and_close(descriptor, contents) && dsr_outcome(rename(name.bytes, target) == 0);
    if (!replaced)
      unlink(name.bytes);
  }
  dsr_defer_signals(false);
  return replaced;
}

// /dev/stdout and /dev/fd/3 stand for files that are open already, even if those are regular.
static bool names_a_descriptor(const char *path) {
  static const char *const prefixes[] = {"/dev/std", "/dev/fd/", "/proc/self/fd/"};
  for (size_t index = 0; index < sizeof prefixes / sizeof *prefixes; index++)
    if (strncmp(path, prefixes[index], strlen(prefixes[index])) == 0)
      return true;
  return false;
}

static bool write_in_place(const char *path, const struct stat *status, value contents) {
  dsr_flush_output();
  // Opening a standard stream anew would lose its position, and fails if it is a socket.
  for (int standard = DSR_OUTPUT; standard <= DSR_ERRORS; standard++) {
    struct stat stream;
    if (fstat(standard, &stream) == 0 && stream.st_dev == status->st_dev &&
        stream.st_ino == status->st_ino)
      return dsr_outcome(dsr_write_all(standard, DSR_TEXT(contents), DSR_SIZE(contents)));
  }
  int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
  return dsr_outcome(descriptor >= 0) && write_and_close(descriptor, contents);
}

// Through symbolic links, it is the file at the far end that changes, or is made if it is missing.
static bool replace_through_links(const char *path, value contents, mode_t mode, bool inherited) {
  static struct dsr_text target;
  dsr_clear_text(&target);
  dsr_add_text(&target, path);
  for (int followed = 0; followed <= MOST_LINKS; followed++) {
    char link[PATH_MAX];
    ssize_t length = readlink(target.bytes, link, sizeof link);
    if (length <= 0)
      return replace_file(target.bytes, contents, mode, inherited);
    const char *slash = strrchr(target.bytes, '/');
    target.length = slash != NULL && link[0] != '/' ? (size_t)(slash + 1 - target.bytes) : 0;
    dsr_add_bytes(&target, link, (size_t)length);
  }
  return dsr_failure(ELOOP);
}

dsr_bool dsr_primitive_file_replace(value path, value contents, value executable) {
  const char *name = dsr_system_text(path);
  dsr_expect_string(contents);
  bool is_program = dsr_expect_bool(executable);
  mode_t mode = is_program ? 0777 : 0666;
  if (name == NULL)
    return DSR_FALSE;
  struct stat status;
  if (stat(name, &status) != 0)
    return DSR_BOOL(replace_through_links(name, contents, mode, false));
  if (!S_ISREG(status.st_mode) || names_a_descriptor(name))
    return DSR_BOOL(write_in_place(name, &status, contents));
  if (!is_program)
    mode = status.st_mode & PERMISSION_BITS;
  return DSR_BOOL(replace_through_links(name, contents, mode, !is_program));
}
