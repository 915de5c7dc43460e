// Structural equality and order. Both walk two values side by side, left to right, and stop at the
// first difference. The pairs still to be looked at wait on a stack in memory, so that data may be
// of any depth.
#include "internal.h"

struct value_pair {
  value left;
  value right;
};

static struct value_pair *waiting_pairs;
static size_t waiting_pair_count;
static size_t waiting_pair_capacity;

// Room for `count` more pairs. The last of them is looked at first.
static inline struct value_pair *add_pairs(size_t count) {
  size_t first = waiting_pair_count;
  waiting_pair_count += count;
  if (waiting_pair_count >= waiting_pair_capacity)
    waiting_pairs = dsr_grow_row(waiting_pairs, &waiting_pair_capacity, waiting_pair_count + 1,
                                 sizeof *waiting_pairs);
  return &waiting_pairs[first];
}

static inline int order_of(int64_t left, int64_t right) {
  return (left > right) - (left < right);
}

// Orders two blocks of one size by their leading integers, or else leaves their fields waiting.
static inline int order_fields(value left, value right) {
  size_t size = DSR_SIZE(left);
  size_t first = 0;
  for (; first < size && DSR_IS_INT(DSR_FIELD(left, first) | DSR_FIELD(right, first)); first++)
    if (DSR_FIELD(left, first) != DSR_FIELD(right, first))
      return order_of((int64_t)DSR_FIELD(left, first), (int64_t)DSR_FIELD(right, first));
  struct value_pair *pair = add_pairs(size - first);
  for (size_t field = size; field > first; field--)
    *pair++ = (struct value_pair){DSR_FIELD(left, field - 1), DSR_FIELD(right, field - 1)};
  return 0;
}

// A step gives 0 if two values agree so far, and leaves their parts waiting.
typedef int comparison_step(value left, value right);

static inline int walk_pairs(comparison_step *step, value left, value right) {
  waiting_pair_count = 0;
  int order = step(left, right);
  while (order == 0 && waiting_pair_count > 0) {
    struct value_pair pair = waiting_pairs[--waiting_pair_count];
    order = step(pair.left, pair.right);
  }
  return order;
}

static _Noreturn void refuse_functions(void) {
  dsr_fault_text("type mismatch", "functions cannot be compared");
}

static int order_names(const char *left, const char *right) {
  return left == right ? 0 : order_of(strcmp(left, right), 0);
}

// Orders records by their number of labels, and then by the labels in alphabetical order.
static int order_labels(value left, value right) {
  if (DSR_HEADER(left) == DSR_HEADER(right))
    return 0;
  int order = order_of((int64_t)DSR_SIZE(left), (int64_t)DSR_SIZE(right));
  const uint32_t *left_fields = dsr_fields_by_label(left);
  const uint32_t *right_fields = dsr_fields_by_label(right);
  for (size_t rank = 0; order == 0 && rank < DSR_SIZE(left); rank++)
    order =
        order_names(dsr_label_of(left, left_fields[rank]), dsr_label_of(right, right_fields[rank]));
  return order;
}

// Leaves the fields of two records with the same labels waiting: in the order in which the left
// one was written, or else in alphabetical order.
static void add_record_fields(value left, value right, bool as_written) {
  size_t size = DSR_SIZE(left);
  const uint32_t *left_fields = dsr_fields_by_label(left);
  const uint32_t *right_fields = dsr_fields_by_label(right);
  struct value_pair *pairs = add_pairs(size);
  for (size_t rank = 0; rank < size; rank++) {
    size_t turn = as_written ? left_fields[rank] : rank;
    pairs[size - 1 - turn] = (struct value_pair){DSR_FIELD(left, left_fields[rank]),
                                                 DSR_FIELD(right, right_fields[rank])};
  }
}

// Most strings that differ do so early, and then a loop beats a call of memcmp. Whole words can be
// read because a string's bytes start at a word.
static inline int order_texts(value left, value right) {
  const unsigned char *left_bytes = (const unsigned char *)DSR_TEXT(left);
  const unsigned char *right_bytes = (const unsigned char *)DSR_TEXT(right);
  size_t shared = dsr_min(DSR_SIZE(left), DSR_SIZE(right));
  size_t index = 0;
  while (index + sizeof(value) <= shared &&
         memcmp(left_bytes + index, right_bytes + index, sizeof(value)) == 0)
    index += sizeof(value);
  for (; index < shared; index++)
    if (left_bytes[index] != right_bytes[index])
      return order_of(left_bytes[index], right_bytes[index]);
  return order_of((int64_t)DSR_SIZE(left), (int64_t)DSR_SIZE(right));
}

// ---- Equality ----

static int differ_at_top(value left, value right) {
  if (!DSR_IS_BLOCK(left) || !DSR_IS_BLOCK(right) || DSR_KIND(left) != DSR_KIND(right))
    return left != right;
  bool same_header = DSR_HEADER(left) == DSR_HEADER(right);
  switch (DSR_KIND(left)) {
  case DSR_STRING:
  case DSR_BYTES:
    return !same_header || order_texts(left, right) != 0;
  case DSR_CELL:
  case DSR_ARRAY:
    return left != right;
  case DSR_CLOSURE:
    refuse_functions();
  default:
    if (same_header)
      return order_fields(left, right);
    if (DSR_KIND(left) != DSR_RECORD || order_labels(left, right) != 0)
      return 1;
    add_record_fields(left, right, true);
    return 0;
  }
}

dsr_bool dsr_primitive_equal(value left, value right) {
  if (!DSR_IS_BLOCK(left) || !DSR_IS_BLOCK(right))
    return DSR_BOOL(left == right);
  if (DSR_KIND(left) == DSR_STRING)
    return DSR_BOOL(DSR_HEADER(left) == DSR_HEADER(right) && order_texts(left, right) == 0);
  return DSR_BOOL(walk_pairs(differ_at_top, left, right) == 0);
}

// ---- Order ----

// Values of different kinds are in this order, followed by the other kinds of block.
enum value_rank { RANK_INT, RANK_CONSTANT, RANK_CONS, RANK_TAG, RANK_OTHER };

static int64_t rank_of(value v) {
  if (DSR_IS_INT(v))
    return RANK_INT;
  if (!DSR_IS_BLOCK(v))
    return v < DSR_TAG(0) ? RANK_CONSTANT : RANK_TAG;
  if (DSR_KIND(v) == DSR_VARIANT)
    return RANK_TAG;
  return DSR_KIND(v) == DSR_CONS ? RANK_CONS : RANK_OTHER + (int64_t)DSR_KIND(v);
}

// A shorter tuple comes first whether or not it is spread, as does a shorter array.
static int order_sizes_and_fields(value left, value right) {
  int order = order_of((int64_t)DSR_SIZE(left), (int64_t)DSR_SIZE(right));
  return order != 0 ? order : order_fields(left, right);
}

// Tags and exceptions go by name; a bare tag comes before the same tag with a payload.
static int order_named(value left, value right) {
  const char *const *names = dsr_running->names;
  int order = order_names(names[dsr_name_of(left)], names[dsr_name_of(right)]);
  if (order != 0)
    return order;
  if (DSR_IS_BLOCK(left) && DSR_IS_BLOCK(right))
    return order_sizes_and_fields(left, right);
  return order_of(DSR_IS_BLOCK(left), DSR_IS_BLOCK(right));
}

static int order_blocks(value left, value right) {
  switch (DSR_KIND(left)) {
  case DSR_STRING:
  case DSR_BYTES:
    return order_texts(left, right);
  case DSR_VARIANT:
  case DSR_EXCEPTION:
    return order_named(left, right);
  case DSR_RECORD: {
    int order = order_labels(left, right);
    if (order == 0)
      add_record_fields(left, right, false);
    return order;
  }
  case DSR_CLOSURE:
    refuse_functions();
  case DSR_CELL:
  case DSR_ARRAY:
    return left == right ? 0 : order_sizes_and_fields(left, right);
  default:
    return order_sizes_and_fields(left, right);
  }
}

static int order_at_top(value left, value right) {
  if (DSR_IS_BLOCK(left) && DSR_IS_BLOCK(right) && DSR_KIND(left) == DSR_KIND(right))
    return order_blocks(left, right);
  int64_t rank = rank_of(left);
  if (rank != rank_of(right))
    return order_of(rank, rank_of(right));
  return rank == RANK_TAG ? order_named(left, right) : order_of((int64_t)left, (int64_t)right);
}

dsr_int dsr_primitive_compare(value left, value right) {
  if (DSR_IS_INT(left | right))
    return DSR_INT(order_of((int64_t)left, (int64_t)right));
  if (DSR_HAS_KIND(left, DSR_STRING) && DSR_HAS_KIND(right, DSR_STRING))
    return DSR_INT(order_texts(left, right));
  return DSR_INT(walk_pairs(order_at_top, left, right));
}
