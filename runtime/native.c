// Starts a native program, and reports its faults with the calls that led to them.
#include "internal.h"

#include "native.h"

// The stack has room for this many of the program's largest frame, within these bounds. It is no
// larger, because endless recursion has to fill it before it faults.
#define PROMISED_FRAMES ((size_t)11000000)
#define SMALLEST_STACK (512 * DSR_MIB)
#define LARGEST_STACK (4096 * DSR_MIB)
enum { MOST_CALLERS = 24 };

// The innermost frame that catches exceptions.
uintptr_t *dsr_handler;
// The arguments that do not fit in registers. Beyond a function's own come its closure, a position,
// and the few that the optimiser may add.
value dsr_extra_arguments[DSR_MAX_ARITY + 16];

static struct dsr_stack stack;

int main(int argc, char **argv) {
  dsr_start(&dsr_native_program.program, argc, argv);
  size_t wanted = PROMISED_FRAMES * dsr_native_program.largest_frame;
  stack = dsr_map_stack(dsr_min(dsr_max(wanted, SMALLEST_STACK), LARGEST_STACK));
  dsr_native_run(stack.high, dsr_native_program.entry);
}

static const struct dsr_call *call_within_stack(uintptr_t *slot) {
  return slot != NULL && (char *)slot < stack.high ? dsr_call_at(slot) : NULL;
}

// The position of the latest call that has one.
static dsr_site latest_site(void) {
  uintptr_t *slot = dsr_native_top;
  for (const struct dsr_call *call; (call = call_within_stack(slot)) != NULL;) {
    if (call->place != 0)
      return dsr_places[call->place - 1].site;
    slot = dsr_caller_slot(slot, call);
  }
  return dsr_current_site;
}

void dsr_collect_from_native(size_t bytes) {
  dsr_current_site = latest_site();
  dsr_young += bytes; // it had been moved already
  dsr_collect(bytes);
  dsr_young -= bytes;
}

_Noreturn void dsr_fault_from_native(value first, value second) {
  enum dsr_reason reason = dsr_layout_of(dsr_call_at(dsr_native_top))->detail;
  dsr_site site = reason == DSR_UNCAUGHT ? (dsr_site)DSR_LONG(second) : latest_site();
  dsr_fault(site, reason, first, second);
}

// Apply's slow path has no position of its own, so it passes on that of the call.
value dsr_primitive_not_a_function(value found, value position) {
  dsr_fault((dsr_site)DSR_LONG(position), DSR_NOT_FUNCTION, found, DSR_UNIT);
}

// The stack is full, so the lowest return address on it belongs to one of the last calls.
dsr_site dsr_overflow_site(void *context) {
  (void)context;
  dsr_native_top = (uintptr_t *)(void *)stack.low;
  while ((char *)dsr_native_top < stack.high && dsr_call_at(dsr_native_top) == NULL)
    dsr_native_top++;
  return latest_site();
}

static void report_place(const char *relation, const struct dsr_place *place) {
  dsr_report(relation);
  dsr_report((const char *)(uintptr_t)place->function_name);
  dsr_report(" at ");
  dsr_report_site(place->site);
  dsr_report("\n");
}

void dsr_report_callers(void) {
  size_t count = 0;
  const struct dsr_place *innermost = NULL;
  uintptr_t *slot = dsr_native_top;
  for (const struct dsr_call *call; (call = call_within_stack(slot)) != NULL;) {
    for (uint32_t number = call->place; number != 0; number = dsr_places[number - 1].inlined_at) {
      if (count > MOST_CALLERS) {
        dsr_report("  ...\n");
        return;
      }
      // A fault with no callers needs no list.
      if (count == 0)
        innermost = &dsr_places[number - 1];
      if (count == 1)
        report_place("  in ", innermost);
      if (count >= 1)
        report_place("  called from ", &dsr_places[number - 1]);
      count++;
    }
    slot = dsr_caller_slot(slot, call);
  }
}
