// The second half of a major collection: slides the marked blocks down over the dead ones.
// A block's new place is the number of marked words before it, which the bitmap and a table of
// running totals give at once. So one pass both moves blocks and corrects their fields.
#include "heap.h"

// The blocks before the first dead word stay where they are. These are the others.
struct moving_blocks {
  const value *start;
  size_t words;
};

static struct moving_blocks moving;

static inline size_t count_bits(uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  bits = (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f;
  return bits * 0x0101010101010101 >> 56;
}

static size_t lowest_bit(uint64_t bits) {
  return count_bits(~bits & (bits - 1));
}

// Fills in the running totals, and gives the number of live words.
static size_t count_live_words(void) {
  size_t live = 0;
  for (size_t word = 0, words = dsr_mark_words(); word < words; word++) {
    dsr_heap.live_before[word] = live;
    live += count_bits(dsr_heap.marks[word]);
  }
  return live;
}

static size_t first_dead_word(void) {
  size_t word = 0;
  while (dsr_heap.marks[word] == ~(uint64_t)0)
    word++;
  return word * DSR_MARK_BITS + lowest_bit(~dsr_heap.marks[word]);
}

// There must be a live word at or after `index`.
static size_t next_live_word(size_t index) {
  size_t word = index / DSR_MARK_BITS;
  uint64_t bits = dsr_heap.marks[word] & ~(uint64_t)0 << index % DSR_MARK_BITS;
  while (bits == 0)
    bits = dsr_heap.marks[++word];
  return word * DSR_MARK_BITS + lowest_bit(bits);
}

static inline bool is_moving(value v, struct moving_blocks blocks) {
  return dsr_word_index(v, blocks.start) < blocks.words;
}

static inline value moved(value block) {
  size_t index = (size_t)(DSR_WORDS(block) - dsr_heap.old_start);
  size_t word = index / DSR_MARK_BITS;
  uint64_t earlier = dsr_heap.marks[word] & (((uint64_t)1 << index % DSR_MARK_BITS) - 1);
  return DSR_BLOCK(dsr_heap.old_start + dsr_heap.live_before[word] + count_bits(earlier));
}

static void correct_root(value *slot) {
  if (is_moving(*slot, moving))
    *slot = moved(*slot);
}

static void correct_settled_blocks(const struct moving_blocks blocks) {
  value *block = dsr_heap.old_start;
  while (block < blocks.start) {
    value *end = block + dsr_block_words(*block);
    if (dsr_holds_values(*block))
      for (value *field = block + 1; field < end; field++)
        if (is_moving(*field, blocks))
          *field = moved(*field);
    block = end;
  }
}

static void slide_blocks(const struct moving_blocks blocks, const value *new_top) {
  value *const old = dsr_heap.old_start;
  size_t index = (size_t)(blocks.start - old);
  value *target = &old[index];
  while (target < new_top) {
    if (!dsr_is_marked(dsr_heap.marks, index))
      index = next_live_word(index);
    const value *source = &old[index];
    value header = source[0];
    size_t words = dsr_block_words(header);
    if (dsr_holds_values(header)) {
      target[0] = header;
      for (size_t field = 1; field < words; field++)
        target[field] = is_moving(source[field], blocks) ? moved(source[field]) : source[field];
    } else {
      dsr_copy(target, source, words * sizeof(value));
    }
    target += words;
    index += words;
  }
}

void dsr_compact(void) {
  size_t live = count_live_words();
  size_t settled = first_dead_word();
  value *new_top = dsr_heap.old_start + live;
  if (settled < live) {
    moving = (struct moving_blocks){dsr_heap.old_start + settled, dsr_old_words() - settled};
    dsr_visit_roots(correct_root, false);
    correct_settled_blocks(moving);
    slide_blocks(moving, new_top);
  }
  memset(dsr_heap.marks, 0, dsr_mark_words() * sizeof(uint64_t));
  dsr_heap.old_top = new_top;
}
