// The primitives on integers.
#include "internal.h"

static void expect_two_ints(value left, value right) {
  dsr_expect_int(left);
  dsr_expect_int(right);
}

dsr_int dsr_primitive_int_and(value left, value right) {
  expect_two_ints(left, right);
  return left & right;
}

dsr_int dsr_primitive_int_or(value left, value right) {
  expect_two_ints(left, right);
  return left | right;
}

dsr_int dsr_primitive_int_xor(value left, value right) {
  expect_two_ints(left, right);
  return left ^ right;
}

dsr_int dsr_primitive_int_shift_left(value number, value count) {
  expect_two_ints(number, count);
  return number << (DSR_LONG(count) & 63);
}

dsr_int dsr_primitive_int_shift_right(value number, value count) {
  expect_two_ints(number, count);
  return DSR_INT(DSR_LONG(number) >> (DSR_LONG(count) & 63));
}

dsr_int dsr_primitive_int_shift_right_logical(value number, value count) {
  expect_two_ints(number, count);
  return DSR_INT(number >> 1 >> (DSR_LONG(count) & 63));
}

dsr_string dsr_primitive_int_to_string(value number) {
  struct dsr_digits digits;
  const char *text = dsr_decimal(&digits, dsr_expect_int(number));
  size_t length = strlen(text);
  value string = dsr_new_block(DSR_STRING, length, NULL, 0);
  dsr_copy(DSR_TEXT(string), text, length + 1);
  return string;
}
