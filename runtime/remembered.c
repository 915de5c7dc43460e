// The write barrier and the remembered set: the slots outside the nursery that may point into it.
// Every slot that does is in the set, so a store over a young block need not add it again.
#include "heap.h"

#define FIRST_REMEMBERED ((size_t)4096)
#define LARGE_REMEMBERED ((size_t)1 << 20)
// Turns a block into what looks like an immediate, to mark a slot as seen.
#define SEEN_BIT ((value)2)

value **dsr_remembered_next;
value **dsr_remembered_end;
static value **remembered;

static void resize_remembered(size_t used, size_t wanted) {
  size_t capacity = 0;
  remembered = (value **)dsr_grow_row((void *)remembered, &capacity, wanted, sizeof(value *));
  dsr_remembered_next = remembered + used;
  dsr_remembered_end = remembered + capacity;
}

void dsr_start_remembered(void) {
  resize_remembered(0, FIRST_REMEMBERED);
}

// Keeps one entry for each slot that holds a young block, and gives their number.
static size_t weed_remembered(void) {
  size_t count = 0;
  for (value **entry = remembered; entry < dsr_remembered_next; entry++) {
    if (dsr_is_young_block(**entry)) {
      **entry |= SEEN_BIT;
      remembered[count++] = *entry;
    }
  }
  for (size_t index = 0; index < count; index++)
    *remembered[index] &= ~SEEN_BIT;
  return count;
}

// Weeding first means that a loop which stores without allocating cannot grow the set for ever.
void dsr_grow_remembered(void) {
  size_t capacity = (size_t)(dsr_remembered_end - remembered);
  size_t used = weed_remembered();
  if (used > capacity / 2)
    resize_remembered(used, 2 * capacity);
  else
    dsr_remembered_next = remembered + used;
}

void dsr_drain_remembered(dsr_visitor *visit) {
  size_t used = (size_t)(dsr_remembered_next - remembered);
  size_t capacity = (size_t)(dsr_remembered_end - remembered);
  for (size_t index = 0; index < used; index++)
    visit(remembered[index]);
  dsr_remembered_next = remembered;
  if (capacity > LARGE_REMEMBERED && used < capacity / 8)
    resize_remembered(0, capacity / 2);
}

static void remember(value *slot) {
  *dsr_remembered_next++ = slot;
  if (dsr_remembered_next == dsr_remembered_end)
    dsr_grow_remembered();
}

void dsr_store(value *slot, value v) {
  value previous = *slot;
  *slot = v;
  if (dsr_is_young_block(v) && !dsr_is_young_block(previous) && !DSR_IS_YOUNG((value)slot))
    remember(slot);
}

void dsr_remember_slots(value *slots, size_t count) {
  if (DSR_IS_YOUNG((value)slots))
    return;
  const char *young = dsr_young_start;
  const size_t young_words = dsr_young_words();
  for (size_t index = 0; index < count; index++)
    if (dsr_word_index(slots[index], young) < young_words)
      remember(&slots[index]);
}
