// The heap's layout, allocation from C, and the policy: when to collect which generation, and how
// large each may grow. heap.h has the picture.
#include "heap.h"

// The nursery starts within a processor's own cache, and grows while collections find much to do.
#define FIRST_NURSERY (512 * DSR_KIB)
#define MODEST_NURSERY (8 * DSR_MIB)
#define LARGEST_NURSERY (32 * DSR_MIB)
// A collection's work is the words it copies and the roots it visits. It is measured against the
// nursery's size: heavy above one part in HEAVY_WORK, and light below one part in LIGHT_WORK.
#define HEAVY_WORK 64
#define LIGHT_WORK 1024
#define LIGHT_COLLECTIONS_TO_SHRINK 32

#define LEAST_OLD_GROWTH (8 * DSR_MIB)
#define DEFAULT_HEAP_LIMIT (4096 * DSR_MIB)
// A header counts up to this many bytes.
#define LARGEST_HEAP_LIMIT (((size_t)1 << (64 - DSR_SIZE_SHIFT)) - 1)

// Under stress, each collection earns this many bytes towards a check of the whole old generation.
#define STRESS_CREDIT (2 * DSR_KIB)
#define STRESS_POISON 0xd9

char *dsr_young;
char *dsr_young_start;
char *dsr_young_end;
struct dsr_heap dsr_heap;

// All sizes are in bytes.
static struct {
  size_t limit;
  size_t nursery;
  size_t nursery_room;
  bool nursery_is_fixed;
  size_t light_collections;
  size_t next_major; // the size of the old generation that brings a major collection
  size_t touched;    // how much of the old generation may have pages
  size_t root_bytes; // of the roots at the last major collection
  bool stress;
  size_t stress_credit;
} policy;

static size_t round_up(size_t bytes, size_t unit) {
  return (bytes + unit - 1) / unit * unit;
}

static size_t old_bytes(void) {
  return dsr_old_words() * sizeof(value);
}

size_t dsr_heap_limit(void) {
  return policy.limit;
}

// ---- Layout ----

static bool reserve_heap(void) {
  // The old generation may pass its limit by one nursery before a major collection notices.
  size_t old_room = round_up(policy.limit + policy.nursery_room, DSR_HUGE_PAGE);
  size_t table_room = old_room / DSR_MARK_BITS + sizeof(value);
  char *start = dsr_reserve(old_room + 2 * policy.nursery_room + 2 * table_room);
  if (start == NULL)
    return false;
  dsr_heap.old_start = dsr_heap.old_top = (value *)start;
  dsr_young_start = start + old_room;
  char *tables = dsr_young_start + policy.nursery_room;
  dsr_heap.pending = (value **)tables;
  dsr_heap.marks = (uint64_t *)(tables + policy.nursery_room);
  dsr_heap.live_before = (size_t *)(tables + policy.nursery_room + table_room);
  // The first stretch of each generation has small pages, so that a small program stays small.
  dsr_prefer_huge_pages(start + DSR_HUGE_PAGE, dsr_young_start);
  dsr_prefer_huge_pages(dsr_young_start + DSR_HUGE_PAGE, tables);
  return true;
}

static void open_nursery(size_t bytes) {
  size_t needed = round_up(bytes, sizeof(value));
  dsr_young_end = dsr_young_start + (policy.stress ? needed : dsr_max(policy.nursery, needed));
  dsr_young = dsr_statistics.young_counted = dsr_young_end;
}

static void choose_sizes(void) {
  size_t space = dsr_address_space();
  size_t usual = dsr_min(DEFAULT_HEAP_LIMIT, dsr_physical_memory() / 2);
  policy.limit = dsr_min(dsr_size_setting("DSR_HEAP_LIMIT", usual), LARGEST_HEAP_LIMIT);
  policy.limit = dsr_min(policy.limit, space / 5 * 2);

  size_t chosen = dsr_min(dsr_size_setting("DSR_NURSERY", 0), space / 16);
  policy.nursery_is_fixed = chosen > 0;
  policy.nursery = chosen > 0 ? round_up(chosen, sizeof(value)) : FIRST_NURSERY;
  size_t largest = chosen > 0 ? chosen : dsr_min(LARGEST_NURSERY, space / 64);
  policy.nursery_room = round_up(dsr_max(largest, DSR_MAX_YOUNG_BYTES), DSR_HUGE_PAGE);
}

void dsr_start_heap(void) {
  policy.stress = dsr_size_setting("DSR_GC_STRESS", 0) != 0;
  dsr_statistics.wanted = dsr_size_setting("DSR_GC_STATS", 0) != 0;
  choose_sizes();
  while (!reserve_heap()) {
    if (policy.limit < DSR_MIB)
      dsr_out_of_memory("there is no address space for the heap");
    policy.limit /= 2;
  }
  policy.next_major = dsr_min(LEAST_OLD_GROWTH, policy.limit);
  open_nursery(0);
  dsr_start_remembered();
}

// ---- Collection ----

void dsr_visit_roots(dsr_visitor *visit, bool young_only) {
  for (size_t index = 0; index < dsr_heap.kept_count; index++)
    visit(&dsr_heap.kept[index]);
  for (size_t index = 0; index < dsr_running->global_count; index++)
    visit(&dsr_running->globals[index]);
  dsr_visit_frames(visit, young_only);
}

// A larger nursery gives blocks longer to die and visits the roots less often, but a smaller one
// stays in the cache. Past a modest size, it grows only in step with the old generation.
static void resize_nursery(size_t work) {
  size_t most = dsr_min(dsr_max(policy.next_major / 3, MODEST_NURSERY), policy.nursery_room);
  policy.light_collections = work < policy.nursery / LIGHT_WORK ? policy.light_collections + 1 : 0;
  if (work > policy.nursery / HEAVY_WORK) {
    if (2 * policy.nursery <= most)
      policy.nursery *= 2;
  } else if (policy.light_collections >= LIGHT_COLLECTIONS_TO_SHRINK) {
    policy.nursery = dsr_max(policy.nursery / 2, FIRST_NURSERY);
    policy.light_collections = 0;
  }
}

// Gives the number of bytes promoted.
static size_t collect_minor(void) {
  size_t started = dsr_start_timing();
  size_t before = old_bytes();
  size_t roots = dsr_promote_survivors();
  size_t promoted = old_bytes() - before;
  if (!policy.nursery_is_fixed)
    resize_nursery(promoted + roots * sizeof(value));
  dsr_statistics.allocated_bytes += (size_t)(dsr_statistics.young_counted - dsr_young);
  dsr_statistics.young_counted = dsr_young;
  dsr_statistics.promoted_bytes += promoted;
  dsr_count_collection(&dsr_statistics.minor, started);
  return promoted;
}

// The next major collection comes when the old generation has grown by as much as this one had to
// look at, so that the cost for each byte promoted stays constant.
static void plan_next_major(size_t live) {
  // Too close to the limit, the program would do little but collect.
  if (live > policy.limit - policy.limit / 16)
    dsr_out_of_memory("the heap has reached its limit (DSR_HEAP_LIMIT sets it)");
  size_t growth = dsr_max(live + policy.root_bytes, LEAST_OLD_GROWTH);
  policy.next_major = dsr_min(live + growth, policy.limit);
  size_t wanted = policy.next_major + policy.nursery;
  if (policy.touched > 2 * wanted) {
    char *start = (char *)dsr_heap.old_start;
    dsr_release_pages(start + wanted, start + round_up(policy.touched, DSR_HUGE_PAGE));
    policy.touched = wanted;
  }
}

static void collect_major(size_t old_request) {
  size_t started = dsr_start_timing();
  policy.touched = dsr_max(policy.touched, old_bytes());
  policy.root_bytes = dsr_mark_live_blocks() * sizeof(value);
  dsr_compact();
  dsr_count_collection(&dsr_statistics.major, started);
  plan_next_major(old_bytes() + old_request);
}

// Makes a root or a barrier that was missed show soon, at a bounded cost for each allocation.
static void stress_heap(size_t old_request) {
  memset(dsr_young_start, STRESS_POISON, (size_t)(dsr_young_end - dsr_young_start));
  policy.stress_credit += STRESS_CREDIT;
  if (policy.stress_credit < old_bytes() + policy.root_bytes)
    return;
  policy.stress_credit = 0;
  dsr_verify_heap();
  collect_major(old_request);
  dsr_verify_heap();
}

// Leaves room for so many bytes in the nursery, and so many in the old generation.
static void collect_for(size_t young_request, size_t old_request) {
  // The next minor collection may promote as much again; going early splits the overshoot.
  size_t expected = collect_minor() / 2;
  if (policy.stress)
    stress_heap(old_request);
  if (old_bytes() + old_request + expected > policy.next_major)
    collect_major(old_request);
  open_nursery(young_request);
}

void dsr_collect(size_t bytes) {
  collect_for(bytes, 0);
}

// ---- Allocation ----

static void collect_keeping(size_t young_request, size_t old_request, value *kept, size_t count) {
  dsr_heap.kept = kept;
  dsr_heap.kept_count = count;
  collect_for(young_request, old_request);
  dsr_heap.kept_count = 0;
}

static value *place_in_nursery(size_t bytes, value *kept, size_t count) {
  if ((size_t)(dsr_young - dsr_young_start) < bytes)
    collect_keeping(bytes, 0, kept, count);
  dsr_young -= bytes;
  return (value *)dsr_young;
}

// Emptying the nursery is cheaper than remembering every slot of a large array.
static value *place_in_old(size_t bytes, bool holds_values, value *kept, size_t count) {
  bool must_collect = policy.stress || old_bytes() + bytes > policy.next_major;
  for (size_t index = 0; holds_values && index < count; index++)
    must_collect = must_collect || dsr_is_young_block(kept[index]);
  if (must_collect)
    collect_keeping(0, bytes, kept, count);
  value *words = dsr_heap.old_top;
  dsr_heap.old_top += bytes / sizeof(value);
  dsr_statistics.allocated_bytes += bytes;
  return words;
}

value *dsr_find_room(enum dsr_kind kind, size_t size, value *kept, size_t count) {
  if (size > policy.limit)
    dsr_out_of_memory("the block is larger than the heap's limit (DSR_HEAP_LIMIT sets it)");
  value header = DSR_MAKE_HEADER(kind, 0, size);
  size_t bytes = dsr_block_words(header) * sizeof(value);
  return bytes < DSR_LARGE_BLOCK ? place_in_nursery(bytes, kept, count)
                                 : place_in_old(bytes, dsr_holds_values(header), kept, count);
}

// It says no well before the heap's limit does, so that the caller has room to act on the answer.
dsr_bool dsr_primitive_heap_has_room(value bytes) {
  size_t wanted = dsr_expect_length(bytes);
  size_t eighth = policy.limit / 8;
  if (old_bytes() + (size_t)(dsr_young_end - dsr_young) + wanted <= 7 * eighth)
    return DSR_TRUE;
  collect_minor();
  collect_major(0);
  open_nursery(0);
  return DSR_BOOL(old_bytes() + wanted <= 6 * eighth);
}
