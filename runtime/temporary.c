// Temporary folders. They may have to be removed from a signal handler, so removal uses system
// calls alone: opendir would call malloc.
#include "internal.h"

#include <fcntl.h>
#include <limits.h>
#include <sys/syscall.h>
#include <unistd.h>

// A child that is being stopped may still add a file or two.
#define REMOVAL_ATTEMPTS 8

struct temporary_folder {
  struct temporary_folder *next;
  char path[PATH_MAX];
};

// What Linux's getdents64 fills its buffer with.
struct folder_entry {
  uint64_t inode;
  int64_t offset;
  uint16_t length;
  uint8_t type;
  char name[];
};

static struct temporary_folder *temporary_folders;

static void remove_tree(int parent, const char *name);

static void remove_entries(int folder) {
  uint64_t buffer[128];
  long filled = 0;
  while ((filled = syscall(SYS_getdents64, folder, buffer, sizeof buffer)) > 0) {
    for (long offset = 0; offset < filled;) {
      const struct folder_entry *entry = (const void *)((const char *)buffer + offset);
      if (strcmp(entry->name, ".") != 0 && strcmp(entry->name, "..") != 0)
        remove_tree(folder, entry->name);
      offset += entry->length;
    }
  }
}

// A symbolic link is removed, and never followed.
static void remove_tree(int parent, const char *name) {
  if (unlinkat(parent, name, 0) == 0)
    return;
  for (int attempt = 0; attempt < REMOVAL_ATTEMPTS; attempt++) {
    int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0)
      return;
    remove_entries(folder);
    close(folder);
    if (unlinkat(parent, name, AT_REMOVEDIR) == 0 || errno != ENOTEMPTY)
      return;
  }
}

void dsr_remove_temporaries(void) {
  for (; temporary_folders != NULL; temporary_folders = temporary_folders->next)
    remove_tree(AT_FDCWD, temporary_folders->path);
}

// The path is made absolute, so that it holds wherever the process moves.
static bool make_folder_in(const char *parent, char path[PATH_MAX]) {
  static const char pattern[] = "/dsr-XXXXXX";
  if (!dsr_outcome(realpath(parent, path) != NULL))
    return false;
  size_t length = strlen(path);
  if (length + sizeof pattern > PATH_MAX)
    return dsr_failure(ENAMETOOLONG);
  memcpy(path + length, pattern, sizeof pattern);
  return dsr_outcome(mkdtemp(path) != NULL);
}

dsr_string dsr_primitive_temporary_make(value parent) {
  const char *name = dsr_system_text(parent);
  struct temporary_folder *folder = dsr_new_row(1, sizeof *folder);
  dsr_clean_up_on_signals();
  dsr_defer_signals(true);
  if (name != NULL && make_folder_in(name, folder->path)) {
    folder->next = temporary_folders;
    temporary_folders = folder;
  } else {
    free(folder);
    folder = NULL;
  }
  dsr_defer_signals(false);
  return dsr_system_string(folder != NULL ? folder->path : NULL);
}

// Only a folder that temporary_make gave is ever removed.
dsr_unit dsr_primitive_temporary_remove(value path) {
  dsr_expect_string(path);
  struct temporary_folder **link = &temporary_folders;
  while (*link != NULL && strcmp((*link)->path, DSR_TEXT(path)) != 0)
    link = &(*link)->next;
  struct temporary_folder *folder = *link;
  if (folder != NULL) {
    dsr_defer_signals(true);
    remove_tree(AT_FDCWD, folder->path);
    *link = folder->next;
    free(folder);
    dsr_defer_signals(false);
  }
  return DSR_UNIT;
}
