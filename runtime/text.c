// Text that grows outside the heap, where a collection cannot move it, and numbers in decimal.
#include "internal.h"

// Most texts are static and used again and again; one larger than this gives its memory back.
#define LARGEST_IDLE_TEXT (256 * DSR_KIB)

void dsr_add_bytes(struct dsr_text *text, const char *bytes, size_t length) {
  if (text->length + length >= text->capacity)
    text->bytes = dsr_grow_row(text->bytes, &text->capacity, text->length + length + 1, 1);
  dsr_copy(text->bytes + text->length, bytes, length);
  text->length += length;
  text->bytes[text->length] = '\0';
}

void dsr_add_text(struct dsr_text *text, const char *string) {
  dsr_add_bytes(text, string, strlen(string));
}

void dsr_clear_text(struct dsr_text *text) {
  text->length = 0;
  if (text->capacity > LARGEST_IDLE_TEXT) {
    free(text->bytes);
    *text = (struct dsr_text){0};
  }
}

value dsr_take_string(struct dsr_text *text) {
  value string = dsr_new_block(DSR_STRING, text->length, NULL, 0);
  if (text->length > 0)
    dsr_copy(DSR_TEXT(string), text->bytes, text->length);
  dsr_clear_text(text);
  return string;
}

value dsr_make_string(const char *bytes, size_t length) {
  static struct dsr_text copy;
  dsr_add_bytes(&copy, bytes, length);
  return dsr_take_string(&copy);
}

const char *dsr_decimal(struct dsr_digits *digits, int64_t number) {
  char *first = &digits->bytes[sizeof digits->bytes - 1];
  uint64_t magnitude = number < 0 ? -(uint64_t)number : (uint64_t)number;
  *first = '\0';
  do {
    *--first = (char)('0' + magnitude % 10);
    magnitude /= 10;
  } while (magnitude > 0);
  if (number < 0)
    *--first = '-';
  return first;
}
