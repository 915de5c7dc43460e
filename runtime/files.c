// The primitives that ask about files and folders, and make, move and remove them.
#include "internal.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { KIND_FILE, KIND_FOLDER, KIND_OTHER };

static bool read_status(value path, struct stat *status) {
  const char *name = dsr_system_text(path);
  return name != NULL && dsr_outcome(stat(name, status) == 0);
}

static dsr_bool act_on_path(int (*action)(const char *), value path) {
  const char *name = dsr_system_text(path);
  return DSR_BOOL(name != NULL && dsr_outcome(action(name) == 0));
}

dsr_int dsr_primitive_file_kind(value path) {
  struct stat status = {0};
  if (!read_status(path, &status))
    return DSR_INT(-1);
  if (S_ISREG(status.st_mode))
    return DSR_INT(KIND_FILE);
  return DSR_INT(S_ISDIR(status.st_mode) ? KIND_FOLDER : KIND_OTHER);
}

dsr_int dsr_primitive_file_size(value path) {
  struct stat status = {0};
  return DSR_INT(read_status(path, &status) ? status.st_size : -1);
}

dsr_bool dsr_primitive_file_is_executable(value path) {
  struct stat status = {0};
  return DSR_BOOL(read_status(path, &status) && S_ISREG(status.st_mode) &&
                  access(DSR_TEXT(path), X_OK) == 0);
}

dsr_bool dsr_primitive_file_same(value first, value second) {
  struct stat one = {0};
  struct stat other = {0};
  bool first_exists = read_status(first, &one);
  bool second_exists = read_status(second, &other);
  return DSR_BOOL(first_exists && second_exists && one.st_dev == other.st_dev &&
                  one.st_ino == other.st_ino);
}

dsr_string dsr_primitive_file_real_path(value path) {
  const char *name = dsr_system_text(path);
  char resolved[PATH_MAX];
  bool found = name != NULL && dsr_outcome(realpath(name, resolved) != NULL);
  return dsr_system_string(found ? resolved : NULL);
}

dsr_bool dsr_primitive_file_remove(value path) {
  return act_on_path(unlink, path);
}

dsr_bool dsr_primitive_file_rename(value from, value to) {
  const char *source = dsr_system_text(from);
  const char *target = dsr_system_text(to);
  return DSR_BOOL(source != NULL && target != NULL && dsr_outcome(rename(source, target) == 0));
}

dsr_int dsr_primitive_file_hold(value path) {
  const char *name = dsr_system_text(path);
  int descriptor = name != NULL ? open(name, O_RDONLY) : -1;
  dsr_outcome(descriptor >= 0);
  return DSR_INT(descriptor);
}

dsr_bool dsr_primitive_folder_make(value path, value permissions) {
  const char *name = dsr_system_text(path);
  mode_t mode = (mode_t)dsr_expect_int(permissions);
  return DSR_BOOL(name != NULL && dsr_outcome(mkdir(name, mode) == 0));
}

dsr_bool dsr_primitive_folder_remove(value path) {
  return act_on_path(rmdir, path);
}

dsr_bool dsr_primitive_folder_enter(value path) {
  return act_on_path(chdir, path);
}

dsr_string dsr_primitive_folder_read(value path) {
  static struct dsr_text names;
  const char *name = dsr_system_text(path);
  DIR *folder = name != NULL ? opendir(name) : NULL;
  if (folder == NULL) {
    dsr_outcome(false);
    return dsr_system_string(NULL);
  }
  for (;;) {
    errno = 0;
    const struct dirent *entry = readdir(folder);
    if (entry == NULL)
      break;
    if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
      dsr_add_bytes(&names, entry->d_name, strlen(entry->d_name) + 1);
  }
  dsr_outcome(errno == 0);
  closedir(folder);
  return dsr_take_string(&names);
}
