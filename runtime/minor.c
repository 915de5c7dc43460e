// The minor collection: copies every live block of the nursery to the top of the old generation.
// It goes depth first, first field first, so that a list or a tree ends up in the order in which
// programs walk it. Its cost is that of the roots and the survivors, whatever the heap's size.
#include "heap.h"

// Blocks tend to be met in the order in which they were allocated, which is downwards.
#define LOOK_AHEAD 1024

static size_t minor_roots;

// Promotes the young block that `slot` holds, and all that it reaches. The stack holds the slots
// of copies that still point into the nursery; there are fewer of those than words in the nursery.
static void promote(value *slot) {
  const char *young = dsr_young_start;
  const size_t young_words = dsr_young_words();
  value **const bottom = dsr_heap.pending;
  value **pending = bottom;
  value *top = dsr_heap.old_top;
  for (;;) {
    value *original = DSR_WORDS(*slot);
    value header = original[0];
    if (DSR_IS_INT(header)) {
      value *copy = top;
      *slot = original[0] = DSR_BLOCK(copy);
      copy[0] = header;
      DSR_PREFETCH((uintptr_t)original - LOOK_AHEAD);
      DSR_PREFETCH((uintptr_t)copy + LOOK_AHEAD);
      if (dsr_holds_values(header)) {
        size_t index = header >> DSR_SIZE_SHIFT;
        top += 1 + index;
        for (; index > 0; index--) {
          value field = copy[index] = original[index];
          if (dsr_word_index(field, young) < young_words) {
            DSR_PREFETCH(field);
            *pending++ = &copy[index];
          }
        }
      } else {
        size_t words = dsr_block_words(header);
        top += words;
        dsr_copy(copy + 1, original + 1, (words - 1) * sizeof(value));
      }
    } else {
      *slot = header; // already copied: the header is a forwarding pointer
    }
    if (pending == bottom)
      break;
    slot = *--pending;
  }
  dsr_heap.old_top = top;
}

static void promote_root(value *slot) {
  minor_roots++;
  if (dsr_is_young_block(*slot))
    promote(slot);
}

size_t dsr_promote_survivors(void) {
  minor_roots = 0;
  dsr_visit_roots(promote_root, true);
  dsr_drain_remembered(promote_root);
  return minor_roots;
}
