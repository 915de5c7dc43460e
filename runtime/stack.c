// The stacks on which programs run. Each lies between two guards, so that running off its end
// costs nothing to check: it raises SIGSEGV, which a handler on a stack of its own turns into the
// fault `stack overflow`.
#include "internal.h"

#include <signal.h>
#include <sys/mman.h>

#define MOST_STACKS 4

static struct dsr_stack mapped_stacks[MOST_STACKS];
static size_t mapped_stack_count;

static bool is_in_guard(uintptr_t address) {
  for (size_t index = 0; index < mapped_stack_count; index++) {
    uintptr_t lower_guard = (uintptr_t)mapped_stacks[index].low - DSR_GUARD_BYTES;
    uintptr_t upper_guard = (uintptr_t)mapped_stacks[index].high;
    if (address - lower_guard < DSR_GUARD_BYTES || address - upper_guard < DSR_GUARD_BYTES)
      return true;
  }
  return false;
}

static void on_bad_access(int number, siginfo_t *details, void *context) {
  if (is_in_guard((uintptr_t)details->si_addr)) {
    dsr_current_site = dsr_overflow_site(context);
    dsr_fault_text("stack overflow", "the recursion is too deep, or has no end");
  }
  // Any other bad access is a crash, most likely in C code that the program called.
  dsr_clean_up();
  (void)signal(number, SIG_DFL);
  (void)raise(number);
}

static void watch_guards(void) {
  static char handler_stack[256 * DSR_KIB];
  stack_t alternate = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
  sigaltstack(&alternate, NULL);
  struct sigaction action = {.sa_flags = SA_SIGINFO | SA_ONSTACK};
  action.sa_sigaction = on_bad_access;
  sigaction(SIGSEGV, &action, NULL);
}

struct dsr_stack dsr_map_stack(size_t wanted) {
  size_t bytes = dsr_min(wanted, dsr_min(dsr_address_space() / 4, dsr_physical_memory() / 2));
  char *start = NULL;
  for (; mapped_stack_count < MOST_STACKS; bytes /= 2) {
    bytes += -bytes % DSR_HUGE_PAGE;
    start = dsr_reserve(bytes + 2 * DSR_GUARD_BYTES);
    if (start != NULL || bytes <= DSR_HUGE_PAGE)
      break;
  }
  if (start == NULL)
    dsr_out_of_memory("there is no address space for the stack");
  struct dsr_stack stack = {start + DSR_GUARD_BYTES, start + DSR_GUARD_BYTES + bytes};
  if (mprotect(start, DSR_GUARD_BYTES, PROT_NONE) != 0 ||
      mprotect(stack.high, DSR_GUARD_BYTES, PROT_NONE) != 0)
    dsr_out_of_memory("the stack cannot be guarded");
  // Only deep recursion should get huge pages. Native code starts at the top, C in the middle.
  char *middle = stack.low + bytes / 2;
  dsr_prefer_huge_pages(stack.low, middle - DSR_HUGE_PAGE);
  dsr_prefer_huge_pages(middle + DSR_HUGE_PAGE, stack.high - DSR_HUGE_PAGE);
  if (mapped_stack_count == 0)
    watch_guards();
  mapped_stacks[mapped_stack_count++] = stack;
  return stack;
}
