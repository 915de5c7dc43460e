// What only C can set up: layouts that one compiler or another chooses, misuse of the heap, and
// bad accesses. Each scenario either checks itself, or ends in a way that run.sh checks.
// usage: scenarios NAME
#include "mock.h"

#include <string.h>
#include <sys/mman.h>

#define DEEP 1000000

static value pair_of(enum dsr_kind kind, size_t shape, int first, int second) {
  value block = mock_block(kind, shape, 2);
  DSR_FIELD(block, 0) = DSR_INT(first);
  DSR_FIELD(block, 1) = DSR_INT(second);
  return block;
}

static bool shows_as(value v, const char *text) {
  return strcmp(DSR_TEXT(dsr_primitive_show(v)), text) == 0;
}

// Nothing here allocates enough to bring a collection.
static void spread_payloads(void) {
  value spread = pair_of(DSR_VARIANT, NAME_A, 1, -2);
  value boxed = mock_block(DSR_VARIANT, NAME_A, 1);
  DSR_FIELD(boxed, 0) = pair_of(DSR_TUPLE, 0, 1, -2);
  REQUIRE(shows_as(spread, "`a (1, -2)") && shows_as(boxed, "`a (1, -2)"));
  REQUIRE(dsr_primitive_hash(spread) == dsr_primitive_hash(boxed));
  REQUIRE(dsr_primitive_compare(spread, pair_of(DSR_VARIANT, NAME_A, 1, 0)) == DSR_INT(-1));
}

static void numbered_names(void) {
  value a_b = pair_of(DSR_RECORD, SHAPE_A_B, 1, 2);
  value b_a = pair_of(DSR_RECORD, SHAPE_B_A, 2, 1);
  REQUIRE(dsr_primitive_equal(a_b, b_a) == DSR_TRUE);
  REQUIRE(dsr_primitive_hash(a_b) == dsr_primitive_hash(b_a));
  REQUIRE(dsr_primitive_compare(b_a, pair_of(DSR_RECORD, SHAPE_B_A, 1, 2)) == DSR_INT(-1));
  REQUIRE(dsr_primitive_compare(a_b, pair_of(DSR_RECORD, SHAPE_A_Z, 0, 0)) == DSR_INT(-1));
  REQUIRE(dsr_primitive_compare(DSR_TAG(NAME_A), DSR_TAG(NAME_Z)) == DSR_INT(-1));
}

static void wrap_root(size_t index) {
  value block = mock_block(DSR_TUPLE, 0, 2);
  DSR_FIELD(block, 0) = mock_frame[index];
  mock_frame[index] = block;
}

// Depth in a field other than the last is what would take stack.
static void deep_data(void) {
  for (size_t level = 0; level < DEEP; level++) {
    wrap_root(0);
    wrap_root(1);
  }
  REQUIRE(dsr_primitive_equal(mock_frame[0], mock_frame[1]) == DSR_TRUE);
  REQUIRE(dsr_primitive_compare(mock_frame[0], mock_frame[1]) == DSR_INT(0));
  REQUIRE(dsr_primitive_hash(mock_frame[0]) == dsr_primitive_hash(mock_frame[1]));
  value shown = dsr_primitive_show(mock_frame[0]);
  REQUIRE(DSR_SIZE(shown) == DEEP * strlen("(, 0)") + 1);
}

static void stores_without_allocation(void) {
  mock_frame[0] = mock_block(DSR_CELL, 0, 1);
  dsr_collect(0);
  value young = pair_of(DSR_TUPLE, 0, 3, 4);
  const size_t room = (size_t)(dsr_remembered_end - dsr_remembered_next);
  value *const *const end = dsr_remembered_end;
  for (size_t turn = 0; turn < 100 * room; turn++) {
    mock_native_store(&DSR_FIELD(mock_frame[0], 0), (value)1 << 62);
    mock_native_store(&DSR_FIELD(mock_frame[0], 0), young);
  }
  REQUIRE(dsr_remembered_end == end);
  dsr_collect(DSR_MAX_YOUNG_BYTES);
  REQUIRE((size_t)(dsr_young - dsr_young_start) >= DSR_MAX_YOUNG_BYTES);
  REQUIRE(!DSR_IS_YOUNG(DSR_FIELD(mock_frame[0], 0)) && shows_as(mock_frame[0], "Ref (3, 4)"));
}

static void missed_barrier(void) {
  mock_frame[0] = mock_block(DSR_CELL, 0, 1);
  value young = mock_block(DSR_TUPLE, 0, 2);
  DSR_FIELD(mock_frame[0], 0) = young;
  dsr_collect(0);
}

static void endless_allocation(void) {
  for (;;)
    wrap_root(0);
}

static void lower_guard(void) {
  dsr_map_stack((size_t)1 << 30);
  volatile char *low = dsr_map_stack((size_t)1 << 30).low;
  low[0] = 1;
  low[-1] = 1;
}

static void upper_guard(void) {
  volatile char *high = dsr_map_stack((size_t)1 << 20).high;
  high[-1] = 1;
  high[0] = 1;
}

static void stray_access(void) {
  volatile char *low = dsr_map_stack((size_t)1 << 20).low;
  REQUIRE(mprotect((char *)low, 1, PROT_NONE) == 0);
  low[0] = 1;
}

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    void (*run)(void);
  } scenarios[] = {
      {"spread-payloads", spread_payloads},
      {"numbered-names", numbered_names},
      {"deep-data", deep_data},
      {"stores-without-allocation", stores_without_allocation},
      {"missed-barrier", missed_barrier},
      {"endless-allocation", endless_allocation},
      {"lower-guard", lower_guard},
      {"upper-guard", upper_guard},
      {"stray-access", stray_access},
  };
  mock_start(argc, argv);
  for (size_t index = 0; argc == 2 && index < sizeof scenarios / sizeof *scenarios; index++) {
    if (strcmp(argv[1], scenarios[index].name) == 0) {
      scenarios[index].run();
      dsr_exit(0);
    }
  }
  dsr_exit(1);
}
