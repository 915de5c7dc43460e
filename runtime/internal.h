// What the files of the core runtime share with each other, and with nobody else.
// Each of them includes this first, as the feature macro must come before any system header.
#ifndef DSR_INTERNAL_H
#define DSR_INTERNAL_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include "primitives.h"
#include "runtime.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define DSR_KIB ((size_t)1 << 10)
#define DSR_MIB ((size_t)1 << 20)
#define DSR_FAULT_STATUS 2

static inline size_t dsr_min(size_t first, size_t second) {
  return first < second ? first : second;
}

static inline size_t dsr_max(size_t first, size_t second) {
  return first > second ? first : second;
}

// Copies the first and the last `part` bytes, which cover the whole if it is at most twice that.
static inline void dsr_copy_ends(char *target, const char *source, size_t length, size_t part) {
  char first[32];
  char last[32];
  memcpy(first, source, part);
  memcpy(last, source + length - part, part);
  memcpy(target, first, part);
  memcpy(target + length - part, last, part);
}

// Like memmove. Most copies are short, and musl's takes tens of cycles to get started.
static inline void dsr_copy(void *target, const void *source, size_t length) {
  if (length > 64)
    memmove(target, source, length);
  else if (length > 32)
    dsr_copy_ends(target, source, length, 32);
  else if (length > 16)
    dsr_copy_ends(target, source, length, 16);
  else if (length >= 8)
    dsr_copy_ends(target, source, length, 8);
  else if (length >= 4)
    dsr_copy_ends(target, source, length, 4);
  else if (length >= 2)
    dsr_copy_ends(target, source, length, 2);
  else if (length == 1)
    dsr_copy_ends(target, source, length, 1);
}

// ---- system.c ----

extern const struct dsr_program *dsr_running;
// Notes errno, or success, as the outcome of a primitive; gives back `succeeded`.
bool dsr_outcome(bool succeeded);
// Notes a failure for this reason, an errno; gives false.
bool dsr_failure(int reason);
// The text of a string for the system. If it holds a zero byte, it is NULL and a failure is noted.
const char *dsr_system_text(value string);
// A string with the system's text, or an empty one for NULL.
dsr_string dsr_system_string(const char *text);
// The size that an environment variable gives, such as 512K or 2G, or else `otherwise`.
size_t dsr_size_setting(const char *name, size_t otherwise);

// ---- memory.c ----

#define DSR_HUGE_PAGE (2 * DSR_MIB)
size_t dsr_physical_memory(void);
size_t dsr_address_space(void);
// Address space that takes memory only once it is touched, aligned for huge pages; or NULL.
char *dsr_reserve(size_t bytes);
void dsr_prefer_huge_pages(char *low, const char *high);
void dsr_release_pages(char *low, const char *high);
// A row of zeroes, from malloc.
void *dsr_new_row(size_t count, size_t item_size);
// Enlarges a row from malloc to hold at least `wanted` items, and updates `capacity`.
void *dsr_grow_row(void *items, size_t *capacity, size_t wanted, size_t item_size);

// ---- heap.c ----

void dsr_start_heap(void);
void dsr_report_heap(void);
size_t dsr_heap_limit(void);

static inline bool dsr_holds_values(value header) {
  return (header & 0xff) < DSR_STRING;
}

// The words that a block takes, with its header.
static inline size_t dsr_block_words(value header) {
  size_t size = header >> DSR_SIZE_SHIFT;
  return dsr_holds_values(header) ? 1 + size : 2 + size / sizeof(value);
}

// A block of this size goes straight to the old generation.
#define DSR_LARGE_BLOCK (128 * DSR_KIB)

// Room for a block that is large, or that does not fit in what is left of the nursery.
value *dsr_find_room(enum dsr_kind kind, size_t size, value *kept, size_t count);

// A block whose fields the caller must fill at once. If that takes a collection, the `count`
// values at `kept` are roots. They are all old if the block is, so filling it needs no barrier.
static inline value dsr_new_block(enum dsr_kind kind, size_t size, value *kept, size_t count) {
  value header = DSR_MAKE_HEADER(kind, 0, size);
  size_t length = dsr_block_words(header);
  size_t bytes = length * sizeof(value);
  bool fits =
      dsr_max(size, bytes) < DSR_LARGE_BLOCK && bytes <= (size_t)(dsr_young - dsr_young_start);
  value *words = fits ? (value *)(dsr_young -= bytes) : dsr_find_room(kind, size, kept, count);
  words[length - 1] = 0; // the zero byte that ends a string
  words[0] = header;
  return DSR_BLOCK(words);
}

// ---- remembered.c ----

// The barrier for a row of slots that were written without it.
void dsr_remember_slots(value *slots, size_t count);

// ---- fault.c ----

// Writes FILE:LINE:COL to standard error.
void dsr_report_site(dsr_site site);
_Noreturn void dsr_fault_text(const char *kind, const char *detail);
_Noreturn void dsr_out_of_memory(const char *detail);
_Noreturn void dsr_bad_range(int64_t from, int64_t count, size_t length);

static inline int64_t dsr_expect_int(value v) {
  if (!DSR_IS_INT(v))
    dsr_fault(dsr_current_site, DSR_NOT_INT, v, 0);
  return DSR_LONG(v);
}

static inline bool dsr_expect_bool(value v) {
  if (v != DSR_TRUE && v != DSR_FALSE)
    dsr_fault(dsr_current_site, DSR_NOT_BOOL, v, 0);
  return v == DSR_TRUE;
}

static inline void dsr_expect_unit(value v) {
  if (v != DSR_UNIT)
    dsr_fault(dsr_current_site, DSR_NOT_UNIT, v, 0);
}

// These three give the length.
static inline size_t dsr_expect_string(value v) {
  if (!DSR_HAS_KIND(v, DSR_STRING))
    dsr_fault(dsr_current_site, DSR_NOT_STRING, v, 0);
  return DSR_SIZE(v);
}

static inline size_t dsr_expect_bytes(value v) {
  if (!DSR_HAS_KIND(v, DSR_BYTES))
    dsr_fault(dsr_current_site, DSR_NOT_BYTES, v, 0);
  return DSR_SIZE(v);
}

static inline size_t dsr_expect_array(value v) {
  if (!DSR_HAS_KIND(v, DSR_ARRAY))
    dsr_fault(dsr_current_site, DSR_NOT_ARRAY, v, 0);
  return DSR_SIZE(v);
}

static inline size_t dsr_expect_index(value index, size_t length) {
  size_t position = (size_t)dsr_expect_int(index);
  if (position >= length)
    dsr_fault(dsr_current_site, DSR_BAD_INDEX, index, DSR_INT(length));
  return position;
}

// Checks that `count` items from `from` lie within `length`, and gives `from`.
static inline size_t dsr_expect_range(value from, value count, size_t length) {
  int64_t start = dsr_expect_int(from);
  int64_t span = dsr_expect_int(count);
  if (start < 0 || span < 0 || (size_t)(start + span) > length)
    dsr_bad_range(start, span, length);
  return (size_t)start;
}

static inline size_t dsr_expect_length(value length) {
  int64_t number = dsr_expect_int(length);
  if (number < 0)
    dsr_fault_text("index out of bounds", "a length cannot be negative");
  return (size_t)number;
}

// ---- text.c ----

// Text that grows outside the heap. It starts as {0}; once added to, a zero byte follows it.
struct dsr_text {
  char *bytes;
  size_t length;
  size_t capacity;
};
void dsr_add_bytes(struct dsr_text *text, const char *bytes, size_t length);
void dsr_add_text(struct dsr_text *text, const char *string);
void dsr_clear_text(struct dsr_text *text);
// Moves the text into a string, and leaves it empty.
value dsr_take_string(struct dsr_text *text);

struct dsr_digits {
  char bytes[24];
};
// Writes a number in decimal at the end of `digits`, and gives its first character.
const char *dsr_decimal(struct dsr_digits *digits, int64_t number);

// ---- show.c ----

// Adds the printed form of a value, cut short with `...` after about `limit` bytes.
void dsr_add_value(struct dsr_text *text, value v, size_t limit);

// ---- names.c ----

// The name of a tag, with or without a payload, or of an exception.
static inline size_t dsr_name_of(value v) {
  return DSR_IS_BLOCK(v) ? DSR_SHAPE(v) : (v >> 2) - DSR_FIRST_TAG;
}

static inline const char *dsr_label_of(value record, size_t field) {
  return dsr_running->names[dsr_running->shapes[DSR_SHAPE(record)][field + 1]];
}

// The numbers of a record's fields, in the alphabetical order of their labels.
const uint32_t *dsr_fields_by_label(value record);

// ---- channels.c ----

enum { DSR_INPUT, DSR_OUTPUT, DSR_ERRORS };

struct dsr_channel {
  int64_t number;
  int descriptor;
  bool writes;
  enum { DSR_DEVICE_UNKNOWN, DSR_DEVICE_TERMINAL, DSR_DEVICE_OTHER } device;
  // The bytes from `start` to `end` are still to be read, or to be written out.
  char *buffer;
  size_t start;
  size_t end;
  struct dsr_channel *next;
};
#define DSR_BUFFER_BYTES (64 * DSR_KIB)

extern struct dsr_channel dsr_standard[3];
// The open channel with this number. If there is none, it is NULL and a failure is noted.
struct dsr_channel *dsr_find_channel(value number);
bool dsr_is_terminal(struct dsr_channel *channel);
// Waits for the poll `events`, for ever if the time is negative; says whether they came.
bool dsr_await(int descriptor, short events, int milliseconds);
// Writes out every channel. A failure is reported, and makes the result false.
bool dsr_flush_channels(void);

// ---- output.c ----

bool dsr_write_all(int descriptor, const char *bytes, size_t length);
bool dsr_write(struct dsr_channel *channel, const char *bytes, size_t length);
bool dsr_flush(struct dsr_channel *channel);
// Ends the program, as a write to standard output has failed for the reason in errno.
_Noreturn void dsr_end_without_output(void);
// These write to standard error, a line at a time, and allocate nothing.
void dsr_report(const char *text);
void dsr_report_number(int64_t number);
// Reports errno as the reason why `target` could not be written.
void dsr_report_write_failure(const char *target);

// ---- cleanup.c ----

// Removes temporary folders and restores the terminal. A signal handler may call it.
void dsr_clean_up(void);
// From now on, a signal that ends the process is passed on to its children, and cleans up first.
void dsr_clean_up_on_signals(void);
// Holds those signals back while what the handler looks at is in flux.
void dsr_defer_signals(bool deferred);

void dsr_remove_temporaries(void);    // temporary.c
void dsr_signal_children(int number); // processes.c
void dsr_restore_terminal(void);      // terminal.c
bool dsr_interrupt_is_pending(void);  // terminal.c

#endif
