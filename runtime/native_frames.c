// Finds the roots on the stack of native code, by looking up each return address in the compiler's
// table.
//
// After a minor collection no frame holds a young block, and a frame cannot change until control
// returns to it. So now and then the walk leaves a mark: it replaces a return address by that of a
// routine which removes the mark again. The next walk stops at the first mark that it meets, and a
// deep stack is not scanned over and over. An exception may jump over marks; they are dropped
// later.
#include "internal.h"

#include "native.h"

uintptr_t *dsr_native_top;
value dsr_saved_registers[32];

enum { FRAMES_BETWEEN_MARKS = 256, CACHED_CALLS = 1024 };

static struct dsr_mark *marks; // oldest first, so from high addresses to low
static size_t mark_capacity;
struct dsr_mark *dsr_marks_top;

static const struct dsr_call *search_calls(uintptr_t address) {
  const struct dsr_call *low = dsr_calls;
  const struct dsr_call *high = dsr_calls_end;
  while (low < high) {
    const struct dsr_call *middle = low + (high - low) / 2;
    if (middle->return_address == address)
      return middle;
    if (middle->return_address < address)
      low = middle + 1;
    else
      high = middle;
  }
  return NULL;
}

static inline const struct dsr_call *find_call(uintptr_t address) {
  static const struct dsr_call *cache[CACHED_CALLS];
  const struct dsr_call **cached = &cache[address / 2 % CACHED_CALLS];
  if (*cached == NULL || (*cached)->return_address != address)
    *cached = search_calls(address);
  return *cached;
}

static inline bool is_marked(const uintptr_t *slot) {
  return *slot == (uintptr_t)dsr_native_pass_mark;
}

static struct dsr_mark *find_mark(const uintptr_t *slot) {
  struct dsr_mark *low = marks;
  struct dsr_mark *high = dsr_marks_top;
  while (high - low > 1) {
    struct dsr_mark *middle = low + (high - low) / 2;
    if (middle->slot < slot)
      high = middle;
    else
      low = middle;
  }
  return low;
}

const struct dsr_call *dsr_call_at(uintptr_t *slot) {
  return find_call(is_marked(slot) ? find_mark(slot)->return_address : *slot);
}

// Marks the slots, which were found in the order opposite to that of the marks.
static void add_marks(uintptr_t *const *slots, size_t count) {
  size_t kept = (size_t)(dsr_marks_top - marks);
  if (kept + count > mark_capacity) {
    marks = dsr_grow_row(marks, &mark_capacity, kept + count, sizeof *marks);
    dsr_marks_top = marks + kept;
  }
  while (count > 0) {
    uintptr_t *slot = slots[--count];
    *dsr_marks_top++ = (struct dsr_mark){slot, *slot};
    *slot = (uintptr_t)dsr_native_pass_mark;
  }
}

static inline uintptr_t *visit_frame(uintptr_t *slot, const struct dsr_call *call,
                                     dsr_visitor *visit) {
  const struct dsr_layout *layout = dsr_layout_of(call);
  value *frame = (value *)slot + 1;
  for (uint32_t index = 0; index < layout->root_count; index++)
    visit(&frame[layout->roots[index]]);
  return dsr_caller_slot(slot, call);
}

static void visit_recent_frames(dsr_visitor *visit) {
  static uintptr_t **chosen;
  static size_t chosen_capacity;
  size_t chosen_count = 0;
  uintptr_t *slot = dsr_native_top;
  const struct dsr_call *call = NULL;
  for (size_t depth = 1; !is_marked(slot) && (call = find_call(*slot)) != NULL; depth++) {
    if (depth % FRAMES_BETWEEN_MARKS == 0) {
      if (chosen_count == chosen_capacity)
        chosen = dsr_grow_row(chosen, &chosen_capacity, chosen_count + 1, sizeof *chosen);
      chosen[chosen_count++] = slot;
    }
    slot = visit_frame(slot, call, visit);
  }
  dsr_marks_top = is_marked(slot) ? find_mark(slot) + 1 : marks;
  add_marks(chosen, chosen_count);
}

// The policy weighs a major collection by the roots that it visits, so every frame counts as one.
static void visit_all_frames(dsr_visitor *visit) {
  uintptr_t *slot = dsr_native_top;
  value nothing = DSR_UNIT;
  for (const struct dsr_call *call = find_call(*slot); call != NULL; call = dsr_call_at(slot)) {
    if (dsr_layout_of(call)->root_count == 0)
      visit(&nothing);
    slot = visit_frame(slot, call, visit);
  }
}

void dsr_visit_frames(dsr_visitor *visit, bool young_only) {
  uintptr_t *slot = dsr_native_top;
  if (slot == NULL)
    return;
  const struct dsr_call *call = find_call(*slot);
  for (uint32_t set = dsr_layout_of(call)->detail, number = 0; set != 0; set >>= 1, number++)
    if (set & 1)
      visit(&dsr_saved_registers[number]);
  if (young_only)
    visit_recent_frames(visit);
  else
    visit_all_frames(visit);
}
