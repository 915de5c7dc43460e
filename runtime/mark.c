// The first half of a major collection: sets the bit of every word of every live old block.
// The nursery is empty, and a block outside the heap refers to nothing inside it.
#include "heap.h"

// The fields of a block that are still to be looked at. A block's last field needs no entry, so a
// list takes no room on the stack, and an array of any size takes one entry.
struct unmarked_fields {
  const value *next;
  const value *end;
};

static struct unmarked_fields *mark_stack;
static size_t mark_stack_capacity;
static size_t major_roots;

static void set_many_marks(uint64_t *marks, size_t first, size_t count) {
  size_t end = first + count;
  uint64_t *word = &marks[first / DSR_MARK_BITS];
  uint64_t bits = ~(uint64_t)0 << first % DSR_MARK_BITS;
  for (; word < &marks[end / DSR_MARK_BITS]; word++) {
    *word |= bits;
    bits = ~(uint64_t)0;
  }
  *word |= bits & (((uint64_t)1 << end % DSR_MARK_BITS) - 1);
}

static inline void set_marks(uint64_t *marks, size_t first, size_t count) {
  size_t shift = first % DSR_MARK_BITS;
  if (shift + count < DSR_MARK_BITS)
    marks[first / DSR_MARK_BITS] |= (((uint64_t)1 << count) - 1) << shift;
  else
    set_many_marks(marks, first, count);
}

// Marks all that the slots from `next` to `end` reach. It goes in the order in which the minor
// collection laid the blocks out, so it mostly reads memory from low to high.
static void mark_slots(const value *next, const value *end) {
  const value *const old = dsr_heap.old_start;
  const size_t old_words = dsr_old_words();
  uint64_t *const marks = dsr_heap.marks;
  size_t depth = 0;
  for (;;) {
    if (next == end) {
      if (depth == 0)
        return;
      depth--;
      next = mark_stack[depth].next;
      end = mark_stack[depth].end;
    }
    size_t index = dsr_word_index(*next++, old);
    if (index >= old_words || dsr_is_marked(marks, index))
      continue;
    value header = old[index];
    size_t words = dsr_block_words(header);
    set_marks(marks, index, words);
    if (!dsr_holds_values(header))
      continue;
    if (next != end) {
      if (depth == mark_stack_capacity)
        mark_stack = dsr_grow_row(mark_stack, &mark_stack_capacity, depth + 1, sizeof *mark_stack);
      mark_stack[depth++] = (struct unmarked_fields){next, end};
    }
    next = &old[index + 1];
    end = &old[index + words];
  }
}

static void mark_root(value *slot) {
  major_roots++;
  if (DSR_IS_BLOCK(*slot))
    mark_slots(slot, slot + 1);
}

size_t dsr_mark_live_blocks(void) {
  major_roots = 0;
  dsr_visit_roots(mark_root, false);
  free(mark_stack);
  mark_stack = NULL;
  mark_stack_capacity = 0;
  return major_roots;
}
