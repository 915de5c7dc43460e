// Memory, text, lists and symbols.
#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

_Noreturn void fail(const char *template, ...) {
  va_list arguments;
  va_start(arguments, template);
  fputs("dsr0: error: ", stderr);
  vfprintf(stderr, template, arguments);
  fputc('\n', stderr);
  va_end(arguments);
  exit(1);
}

// Allocations are chained, so that a leak checker sees that they are kept on purpose.
void *allocate(size_t size) {
  static void **newest;
  void **memory = calloc(1, sizeof(void *) + size);
  if (memory == NULL)
    fail("out of memory");
  *memory = newest;
  newest = memory;
  return newest + 1;
}

static void *grow(const void *old, size_t old_size, size_t new_size) {
  void *memory = allocate(new_size);
  return old_size == 0 ? memory : memcpy(memory, old, old_size);
}

static void reserve(Text *text, size_t more) {
  if (text->length + more < text->capacity)
    return;
  text->capacity = text->capacity * 2 + more + 1;
  text->bytes = grow(text->bytes, text->length, text->capacity);
}

void add_bytes(Text *text, const char *bytes, size_t length) {
  reserve(text, length);
  memcpy(text->bytes + text->length, bytes, length);
  text->length += length;
}

void add_byte(Text *text, int byte) {
  reserve(text, 1);
  text->bytes[text->length++] = (char)byte;
}

void add_formatted(Text *text, const char *template, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, template, again);
  va_end(again);
  if (length < 0)
    fail("the program is too large");
  reserve(text, (size_t)length);
  vsnprintf(text->bytes + text->length, (size_t)length + 1, template, arguments);
  text->length += (size_t)length;
}

void add(Text *text, const char *template, ...) {
  va_list arguments;
  va_start(arguments, template);
  add_formatted(text, template, arguments);
  va_end(arguments);
}

const char *string_of(const Text *text) {
  return text->bytes == NULL ? "" : text->bytes;
}

const char *format(const char *template, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, template);
  add_formatted(&text, template, arguments);
  va_end(arguments);
  return string_of(&text);
}

void push(List *list, const void *item) {
  if (list->count == list->capacity) {
    list->capacity = list->capacity * 2 + 2;
    list->items = grow(list->items, list->count * sizeof item, list->capacity * sizeof item);
  }
  list->items[list->count++] = (void *)item;
}

size_t index_of(const List *list, const void *item) {
  size_t index = 0;
  while (index < list->count && list->items[index] != item)
    index++;
  return index;
}

Symbol *intern(const char *spelling, size_t length) {
  static Symbol *buckets[1 << 16];
  size_t hash = 0;
  for (size_t index = 0; index < length; index++)
    hash = hash * 31 + (unsigned char)spelling[index];
  Symbol **bucket = &buckets[hash % COUNT(buckets)];
  for (Symbol *symbol = *bucket; symbol != NULL; symbol = symbol->next_in_bucket)
    if (strncmp(symbol->spelling, spelling, length) == 0 && symbol->spelling[length] == '\0')
      return symbol;
  Symbol *symbol = NEW(Symbol);
  symbol->spelling = grow(spelling, length, length + 1);
  symbol->next_in_bucket = *bucket;
  return *bucket = symbol;
}
