// The primitives on strings and bytes. The two are laid out alike, and differ in kind.
#include "internal.h"

static dsr_int byte_at(value text, size_t length, value index) {
  size_t position = dsr_expect_index(index, length);
  return DSR_INT((unsigned char)DSR_TEXT(text)[position]);
}

static dsr_string copy_of_range(value text, size_t length, value from, value count) {
  size_t start = dsr_expect_range(from, count, length);
  size_t size = (size_t)DSR_LONG(count);
  value string = dsr_new_block(DSR_STRING, size, &text, 1);
  dsr_copy(DSR_TEXT(string), DSR_TEXT(text) + start, size);
  return string;
}

static dsr_unit blit_text(value source, value from, value target, value to, value count) {
  size_t source_start = dsr_expect_range(from, count, DSR_SIZE(source));
  size_t target_start = dsr_expect_range(to, count, dsr_expect_bytes(target));
  dsr_copy(DSR_TEXT(target) + target_start, DSR_TEXT(source) + source_start,
           (size_t)DSR_LONG(count));
  return DSR_UNIT;
}

// ---- Strings ----

dsr_int dsr_primitive_string_length(value string) {
  return DSR_INT(dsr_expect_string(string));
}

dsr_int dsr_primitive_string_get(value string, value index) {
  return byte_at(string, dsr_expect_string(string), index);
}

dsr_string dsr_primitive_string_append(value left, value right) {
  size_t left_length = dsr_expect_string(left);
  size_t right_length = dsr_expect_string(right);
  value parts[] = {left, right};
  value string = dsr_new_block(DSR_STRING, left_length + right_length, parts, 2);
  dsr_copy(DSR_TEXT(string), DSR_TEXT(parts[0]), left_length);
  dsr_copy(DSR_TEXT(string) + left_length, DSR_TEXT(parts[1]), right_length);
  return string;
}

dsr_string dsr_primitive_string_sub(value string, value from, value count) {
  return copy_of_range(string, dsr_expect_string(string), from, count);
}

dsr_int dsr_primitive_string_index(value string, value from, value byte) {
  size_t length = dsr_expect_string(string);
  size_t start = dsr_expect_range(from, DSR_INT(0), length);
  int64_t wanted = dsr_expect_int(byte);
  if (wanted < 0 || wanted > 0xff)
    return DSR_INT(-1);
  const char *found = memchr(DSR_TEXT(string) + start, (int)wanted, length - start);
  return DSR_INT(found != NULL ? found - DSR_TEXT(string) : -1);
}

dsr_unit dsr_primitive_string_blit(value source, value from, value target, value to, value count) {
  dsr_expect_string(source);
  return blit_text(source, from, target, to, count);
}

// ---- Bytes ----

dsr_bytes dsr_primitive_bytes_make(value length, value byte) {
  size_t size = dsr_expect_length(length);
  unsigned char filler = (unsigned char)dsr_expect_int(byte);
  value bytes = dsr_new_block(DSR_BYTES, size, NULL, 0);
  memset(DSR_TEXT(bytes), filler, size);
  return bytes;
}

dsr_int dsr_primitive_bytes_length(value bytes) {
  return DSR_INT(dsr_expect_bytes(bytes));
}

dsr_int dsr_primitive_bytes_get(value bytes, value index) {
  return byte_at(bytes, dsr_expect_bytes(bytes), index);
}

dsr_unit dsr_primitive_bytes_set(value bytes, value index, value byte) {
  size_t position = dsr_expect_index(index, dsr_expect_bytes(bytes));
  ((unsigned char *)DSR_TEXT(bytes))[position] = (unsigned char)dsr_expect_int(byte);
  return DSR_UNIT;
}

dsr_string dsr_primitive_bytes_sub_string(value bytes, value from, value count) {
  return copy_of_range(bytes, dsr_expect_bytes(bytes), from, count);
}

dsr_unit dsr_primitive_bytes_blit(value source, value from, value target, value to, value count) {
  dsr_expect_bytes(source);
  return blit_text(source, from, target, to, count);
}
