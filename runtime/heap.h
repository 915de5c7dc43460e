// What the collector's files share. The heap is one reservation of address space:
//
//   | old generation ->              | nursery         <- | room to grow |
//   old_start    old_top             dsr_young_start      dsr_young_end
//
// A minor collection moves all that lives in the nursery to old_top. A major one follows a minor
// one, and slides all that lives in the old generation down to old_start.
#ifndef DSR_HEAP_H
#define DSR_HEAP_H

#include "internal.h"

#define DSR_MARK_BITS 64

// Waiting for memory is most of what a collector does, so it asks early where the compiler can.
#ifdef __GNUC__
#define DSR_PREFETCH(address) __builtin_prefetch((const void *)(address))
#else
#define DSR_PREFETCH(address) ((void)(address))
#endif

struct dsr_heap {
  value *old_start;
  value *old_top;
  // Side tables. Like the heap, they take memory only as far as they are used.
  uint64_t *marks;     // a bit for each old word; all clear between collections
  size_t *live_before; // for each word of marks, the number of bits set in the words before it
  value **pending;     // room for a slot for each word of the nursery
  // The arguments of the primitive that is allocating.
  value *kept;
  size_t kept_count;
};
extern struct dsr_heap dsr_heap;

// The index of the word at which `v`'s block starts, counted from `start`. If `v` is not a block,
// the rotation moves its tag to the top and the index is huge, so one compare tests tag and range.
static inline size_t dsr_word_index(value v, const void *start) {
  value offset = v - DSR_BLOCK(start);
  return offset >> 3 | offset << 61;
}

static inline size_t dsr_young_words(void) {
  return (size_t)(dsr_young_end - dsr_young_start) / sizeof(value);
}

static inline size_t dsr_old_words(void) {
  return (size_t)(dsr_heap.old_top - dsr_heap.old_start);
}

static inline bool dsr_is_young_block(value v) {
  return dsr_word_index(v, dsr_young_start) < dsr_young_words();
}

static inline bool dsr_is_marked(const uint64_t *marks, size_t index) {
  return (marks[index / DSR_MARK_BITS] >> index % DSR_MARK_BITS & 1) != 0;
}

// The words of the bitmap that cover the old generation, and the position just past it.
static inline size_t dsr_mark_words(void) {
  return dsr_old_words() / DSR_MARK_BITS + 1;
}

void dsr_visit_roots(dsr_visitor *visit, bool young_only); // heap.c

void dsr_start_remembered(void);               // remembered.c
void dsr_drain_remembered(dsr_visitor *visit); // remembered.c

// These two give the number of roots that they visited, for the policy to weigh.
size_t dsr_promote_survivors(void); // minor.c
size_t dsr_mark_live_blocks(void);  // mark.c
void dsr_compact(void);             // compact.c
void dsr_verify_heap(void);         // verify.c

// ---- statistics.c ----

struct dsr_tally {
  size_t collections;
  size_t microseconds;
};

struct dsr_statistics {
  bool wanted;
  struct dsr_tally minor;
  struct dsr_tally major;
  size_t allocated_bytes;
  size_t promoted_bytes;
  size_t peak_old_bytes;
  char *young_counted; // what lies in the nursery above this is counted in allocated_bytes
};
extern struct dsr_statistics dsr_statistics;

// A time to hand to dsr_count_collection. The clock is read only if the figures are wanted.
size_t dsr_start_timing(void);
void dsr_count_collection(struct dsr_tally *tally, size_t started);

#endif
