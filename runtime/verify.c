// Checks the heap under DSR_GC_STRESS=1, when the nursery has just been emptied: the old generation
// must be a row of well-formed blocks, and every pointer into the heap must point at one of them.
#include "heap.h"

static void require_of_heap(bool condition, const char *complaint) {
  if (condition)
    return;
  dsr_flush_output();
  dsr_report("internal error: the heap is damaged: ");
  dsr_report(complaint);
  dsr_report("\n");
  dsr_clean_up();
  abort();
}

// Borrows the bitmap to note where blocks start.
static void note_block_starts(void) {
  size_t index = 0;
  while (index < dsr_old_words()) {
    value header = dsr_heap.old_start[index];
    require_of_heap(DSR_IS_INT(header) && (header & 0xff) <= DSR_BYTES, "a header is malformed");
    dsr_heap.marks[index / DSR_MARK_BITS] |= (uint64_t)1 << index % DSR_MARK_BITS;
    index += dsr_block_words(header);
  }
  require_of_heap(index == dsr_old_words(), "the last block is too long");
}

static void verify_slot(value *slot) {
  size_t index = dsr_word_index(*slot, dsr_heap.old_start);
  size_t young_index = dsr_word_index(*slot, dsr_young_start);
  require_of_heap(young_index >= DSR_MAX_YOUNG_BYTES / sizeof(value),
                  "a slot still points into the nursery");
  if (index < (size_t)((value *)dsr_young_start - dsr_heap.old_start))
    require_of_heap(index < dsr_old_words() && dsr_is_marked(dsr_heap.marks, index),
                    "a slot points at no block");
}

void dsr_verify_heap(void) {
  note_block_starts();
  dsr_visit_roots(verify_slot, false);
  for (value *block = dsr_heap.old_start; block < dsr_heap.old_top;) {
    value *end = block + dsr_block_words(*block);
    if (dsr_holds_values(*block))
      for (value *field = block + 1; field < end; field++)
        verify_slot(field);
    block = end;
  }
  memset(dsr_heap.marks, 0, dsr_mark_words() * sizeof(uint64_t));
}
