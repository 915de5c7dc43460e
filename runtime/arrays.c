// The primitives on arrays.
#include "internal.h"

value dsr_primitive_array_make(value length, value item) {
  size_t count = dsr_expect_length(length);
  value kept = item;
  value array = dsr_new_block(DSR_ARRAY, count, &kept, 1);
  item = kept; // a copy whose address is not taken can stay in a register
  for (size_t index = 0; index < count; index++)
    DSR_FIELD(array, index) = item;
  return array;
}

dsr_int dsr_primitive_array_length(value array) {
  return DSR_INT(dsr_expect_array(array));
}

value dsr_primitive_array_get(value array, value index) {
  size_t position = dsr_expect_index(index, dsr_expect_array(array));
  return DSR_FIELD(array, position);
}

dsr_unit dsr_primitive_array_set(value array, value index, value item) {
  size_t position = dsr_expect_index(index, dsr_expect_array(array));
  dsr_store(&DSR_FIELD(array, position), item);
  return DSR_UNIT;
}

dsr_unit dsr_primitive_array_blit(value source, value from, value target, value to, value count) {
  size_t source_start = dsr_expect_range(from, count, dsr_expect_array(source));
  size_t target_start = dsr_expect_range(to, count, dsr_expect_array(target));
  size_t items = (size_t)DSR_LONG(count);
  value *slots = &DSR_FIELD(target, target_start);
  dsr_copy(slots, &DSR_FIELD(source, source_start), items * sizeof(value));
  dsr_remember_slots(slots, items);
  return DSR_UNIT;
}
