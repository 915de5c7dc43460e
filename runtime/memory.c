// Memory from the system: how much there is, address space for the heap and the stacks, and the
// rows that the runtime keeps outside the heap.
#include "internal.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

// The number in a control group's file, or SIZE_MAX if it sets no limit.
static size_t control_group_limit(const char *path) {
  char digits[32] = {0};
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return SIZE_MAX;
  size_t limit = read(descriptor, digits, sizeof digits - 1) > 0 ? strtoull(digits, NULL, 10) : 0;
  close(descriptor);
  return limit > 0 ? limit : SIZE_MAX;
}

size_t dsr_physical_memory(void) {
  static size_t bytes;
  if (bytes == 0) {
    long pages = sysconf(_SC_PHYS_PAGES);
    bytes = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
    bytes = dsr_min(bytes, control_group_limit("/sys/fs/cgroup/memory.max"));
    bytes = dsr_min(bytes, control_group_limit("/sys/fs/cgroup/memory/memory.limit_in_bytes"));
  }
  return bytes;
}

static size_t resource_limit(int resource) {
  struct rlimit limit;
  bool capped = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return capped ? (size_t)limit.rlim_cur : SIZE_MAX;
}

// Linux counts every private, writable mapping against the limit on data too.
size_t dsr_address_space(void) {
  return dsr_min(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
}

char *dsr_reserve(size_t bytes) {
  char *start = mmap(NULL, bytes + DSR_HUGE_PAGE, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED)
    return NULL;
  return start + -(uintptr_t)start % DSR_HUGE_PAGE;
}

// Advises on the whole huge pages in a range. The system is free to ignore it.
static void advise_pages(char *low, const char *high, int advice) {
  low += -(uintptr_t)low % DSR_HUGE_PAGE;
  high -= (uintptr_t)high % DSR_HUGE_PAGE;
  if (low < high)
    madvise(low, (size_t)(high - low), advice);
}

void dsr_prefer_huge_pages(char *low, const char *high) {
  advise_pages(low, high, MADV_HUGEPAGE);
}

void dsr_release_pages(char *low, const char *high) {
  advise_pages(low, high, MADV_DONTNEED);
}

static void *require_row(void *items) {
  if (items == NULL)
    dsr_out_of_memory("the runtime has no room for its own work");
  return items;
}

void *dsr_new_row(size_t count, size_t item_size) {
  return require_row(calloc(dsr_max(count, 1), item_size));
}

// A row is bounded by the heap's limit, so that an endless one is a fault too.
void *dsr_grow_row(void *items, size_t *capacity, size_t wanted, size_t item_size) {
  size_t most = dsr_max(2 * dsr_heap_limit(), 64 * DSR_MIB) / item_size;
  *capacity = dsr_min(dsr_max(dsr_max(wanted, 2 * *capacity), 64), most);
  return require_row(*capacity >= wanted ? realloc(items, *capacity * item_size) : NULL);
}
