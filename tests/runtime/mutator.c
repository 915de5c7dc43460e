// Builds and changes a random graph in the heap, and the same graph outside it, and checks that
// the collector keeps the two alike: contents, sharing and cycles.
// usage: mutator STEPS
#include "mock.h"

#include <stdlib.h>
#include <string.h>

#define STEPS_BETWEEN_CHECKS 2000
#define LARGE_ARRAY 20000
#define LARGE_STRING 200000

// What a slot should hold: the block of a twin, or else this very word.
struct expectation {
  struct twin *twin;
  value word;
};

struct twin {
  enum dsr_kind kind;
  size_t size;
  struct expectation *fields;
  char *text;
  size_t last_check; // the check that last met it, and where it was then
  value address;
};

static struct expectation expected_roots[2 * MOCK_ROOTS];

static size_t random_below(size_t bound) {
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (size_t)(state >> 33) % bound;
}

static value *root(size_t index) {
  return index < MOCK_ROOTS ? &mock_frame[index] : &mock_globals[index - MOCK_ROOTS];
}

static size_t random_root(void) {
  return random_below((size_t)2 * MOCK_ROOTS);
}

static struct twin *new_twin(size_t target, value block) {
  struct twin *twin = calloc(1, sizeof *twin);
  twin->kind = (enum dsr_kind)DSR_KIND(block);
  twin->size = DSR_SIZE(block);
  twin->text = calloc(twin->size + 1, 1);
  twin->fields = calloc(twin->kind == DSR_STRING ? 1 : twin->size + 1, sizeof *twin->fields);
  *root(target) = block;
  expected_roots[target] = (struct expectation){twin, 0};
  return twin;
}

// ---- Steps ----

static void make_tuple(void) {
  size_t size = random_below(5);
  value block = mock_block(DSR_TUPLE, 0, size);
  struct expectation fields[4];
  for (size_t index = 0; index < size; index++) {
    size_t source = random_root();
    DSR_FIELD(block, index) = *root(source);
    fields[index] = expected_roots[source];
  }
  memcpy(new_twin(random_root(), block)->fields, fields, size * sizeof *fields);
}

static void make_array(void) {
  size_t size = random_below(500) == 0 ? LARGE_ARRAY : random_below(70);
  size_t source = random_root();
  struct expectation item = expected_roots[source];
  struct twin *twin =
      new_twin(random_root(), dsr_primitive_array_make(DSR_INT(size), *root(source)));
  for (size_t index = 0; index < size; index++)
    twin->fields[index] = item;
}

// The text is made of words that look like pointers into the heap.
static void make_string(void) {
  static value words[LARGE_STRING / sizeof(value) + 1];
  size_t size = random_below(500) == 0 ? LARGE_STRING : random_below(40);
  for (size_t index = 0; index <= size / sizeof(value); index++)
    words[index] = *root(random_root());
  value string = dsr_make_string((const char *)words, size);
  memcpy(new_twin(random_root(), string)->text, words, size);
}

// Words that the collector must leave alone: a block outside the heap, an integer that is nearly
// the address of a block, and a large integer.
static void make_decoy(void) {
  static const value constant[] = {DSR_MAKE_HEADER(DSR_TUPLE, 0, 0)};
  const value decoys[] = {DSR_BLOCK(constant), *root(random_root()) & ~(value)1, (value)1 << 62};
  size_t target = random_root();
  *root(target) = decoys[random_below(3)];
  expected_roots[target] = (struct expectation){NULL, *root(target)};
}

static struct twin *twin_with_fields(size_t index) {
  struct twin *twin = expected_roots[index].twin;
  return twin != NULL && twin->kind != DSR_STRING && twin->size > 0 ? twin : NULL;
}

static void load_or_store(void) {
  size_t holder = random_root();
  size_t other = random_root();
  struct twin *twin = twin_with_fields(holder);
  if (twin == NULL)
    return;
  size_t field = random_below(twin->size);
  value *slot = &DSR_FIELD(*root(holder), field);
  if (random_below(3) == 0) {
    *root(other) = *slot;
    expected_roots[other] = twin->fields[field];
  } else {
    (random_below(2) == 0 ? dsr_store : mock_native_store)(slot, *root(other));
    twin->fields[field] = expected_roots[other];
  }
}

static void blit(void) {
  size_t source = random_root();
  size_t target = random_root();
  const struct twin *from = twin_with_fields(source);
  const struct twin *to = twin_with_fields(target);
  if (from == NULL || to == NULL || from->kind != DSR_ARRAY || to->kind != DSR_ARRAY)
    return;
  size_t count = random_below((from->size < to->size ? from->size : to->size) + 1);
  size_t start = random_below(from->size - count + 1);
  size_t at = random_below(to->size - count + 1);
  dsr_primitive_array_blit(*root(source), DSR_INT(start), *root(target), DSR_INT(at),
                           DSR_INT(count));
  memmove(to->fields + at, from->fields + start, count * sizeof *to->fields);
}

// ---- Checking ----

static struct twin **unchecked;
static size_t unchecked_count;

static void check_slot(value v, struct expectation expected, size_t check) {
  struct twin *twin = expected.twin;
  if (twin != NULL && twin->last_check != check) {
    twin->last_check = check;
    twin->address = v;
    unchecked[unchecked_count++] = twin;
  }
  REQUIRE(v == (twin != NULL ? twin->address : expected.word));
}

static void check_graph(size_t check) {
  for (size_t index = 0; index < (size_t)2 * MOCK_ROOTS; index++)
    check_slot(*root(index), expected_roots[index], check);
  while (unchecked_count > 0) {
    const struct twin *twin = unchecked[--unchecked_count];
    REQUIRE(DSR_HEADER(twin->address) == DSR_MAKE_HEADER(twin->kind, 0, twin->size));
    if (twin->kind == DSR_STRING)
      REQUIRE(memcmp(DSR_TEXT(twin->address), twin->text, twin->size + 1) == 0);
    else
      for (size_t index = 0; index < twin->size; index++)
        check_slot(DSR_FIELD(twin->address, index), twin->fields[index], check);
  }
}

int main(int argc, char **argv) {
  static void (*const steps[])(void) = {make_tuple,  make_tuple, make_tuple,    make_array,
                                        make_string, make_decoy, load_or_store, load_or_store,
                                        blit,        blit};
  mock_start(argc, argv);
  REQUIRE(argc == 2);
  size_t count = strtoul(argv[1], NULL, 10);
  unchecked = (struct twin **)calloc(count, sizeof(struct twin *));
  for (size_t step = 1; step <= count; step++) {
    steps[random_below(sizeof steps / sizeof *steps)]();
    if (step % STEPS_BETWEEN_CHECKS == 0)
      check_graph(step);
  }
  dsr_exit(0);
}
