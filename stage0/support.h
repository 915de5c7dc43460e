// Memory, text, lists and symbols. The compiler runs briefly, so nothing is ever freed.
#ifndef DSR0_SUPPORT_H
#define DSR0_SUPPORT_H

// Every file includes this one first.
#define _XOPEN_SOURCE 700

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, position + 1)))
#define COUNT(array) (sizeof(array) / sizeof *(array))

// Reports an error that has no position, and exits with 1.
_Noreturn void fail(const char *template, ...) PRINTF_LIKE(1);

// Zeroed memory.
void *allocate(size_t size);
#define NEW(Type) ((Type *)allocate(sizeof(Type)))

// A string that grows. It may hold zero bytes, and one more always follows it.
typedef struct {
  char *bytes;
  size_t length;
  size_t capacity;
} Text;

void add_bytes(Text *text, const char *bytes, size_t length);
void add_byte(Text *text, int byte);
void add_formatted(Text *text, const char *template, va_list arguments);
void add(Text *text, const char *template, ...) PRINTF_LIKE(2);
const char *string_of(const Text *text);
const char *format(const char *template, ...) PRINTF_LIKE(1);

typedef struct {
  void **items;
  size_t count;
  size_t capacity;
} List;

void push(List *list, const void *item);
// The index of `item`, or the list's count if it is absent.
size_t index_of(const List *list, const void *item);

// There is one symbol for each spelling, so a symbol can carry whatever a table would map it to.
typedef struct Symbol Symbol;
struct Symbol {
  const char *spelling;
  Symbol *next_in_bucket;
  size_t name_number;        // as a label, tag or exception, counted from 1; 0 until it is used
  size_t shape_number;       // likewise, if it spells out the labels of a record
  const void *last_seen_in;  // the record, pattern or group that may not have it twice
  struct Variable *variable; // what it means here
  struct Module *module;     // likewise, as the name of a module
  List exports;              // of Variable: what it means in each finished module
};

Symbol *intern(const char *spelling, size_t length);

#endif
