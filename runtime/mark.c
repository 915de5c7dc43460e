// The first half of a major collection: sets the bit of every word of every live old block.
// The nursery is empty, and a block outside the heap refers to nothing inside it.
#include "heap.h"

#define MARK_QUEUE 16
#define TYPICAL_FIELDS 4

// The fields of a block that are still to be looked at. An array of any size is one such entry.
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

static inline void push_fields(size_t depth, struct unmarked_fields fields) {
  if (depth == mark_stack_capacity)
    mark_stack = dsr_grow_row(mark_stack, &mark_stack_capacity, depth + 1, sizeof *mark_stack);
  mark_stack[depth] = fields;
}

// Marks all that some fields reach. A block that is found waits its turn in a short queue while its
// memory is fetched, so that the waits for several blocks overlap.
static void mark_fields(struct unmarked_fields fields) {
  const value *const old = dsr_heap.old_start;
  const size_t old_words = dsr_old_words();
  uint64_t *const marks = dsr_heap.marks;
  size_t queue[MARK_QUEUE];
  size_t found = 0;
  size_t depth = 0;
  for (size_t taken = 0;; taken++) {
    while (found - taken < MARK_QUEUE && (fields.next != fields.end || depth > 0)) {
      if (fields.next == fields.end)
        fields = mark_stack[--depth];
      size_t index = dsr_word_index(*fields.next++, old);
      if (index < old_words) {
        DSR_PREFETCH(&old[index]);
        DSR_PREFETCH(&old[index + TYPICAL_FIELDS]);
        DSR_PREFETCH(&marks[index / DSR_MARK_BITS]);
        queue[found++ % MARK_QUEUE] = index;
      }
    }
    if (taken == found)
      return;
    size_t index = queue[taken % MARK_QUEUE];
    if (dsr_is_marked(marks, index))
      continue;
    value header = old[index];
    size_t words = dsr_block_words(header);
    set_marks(marks, index, words);
    if (dsr_holds_values(header)) {
      if (fields.next != fields.end)
        push_fields(depth++, fields);
      fields = (struct unmarked_fields){&old[index + 1], &old[index + words]};
    }
  }
}

static void mark_root(value *slot) {
  major_roots++;
  if (DSR_IS_BLOCK(*slot))
    mark_fields((struct unmarked_fields){slot, slot + 1});
}

size_t dsr_mark_live_blocks(void) {
  major_roots = 0;
  dsr_visit_roots(mark_root, false);
  free(mark_stack);
  mark_stack = NULL;
  mark_stack_capacity = 0;
  return major_roots;
}
