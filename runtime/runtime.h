// What compiled code and the runtime ask of each other, whichever compiler made the code.
#ifndef DSR_RUNTIME_H
#define DSR_RUNTIME_H

#include "value.h"

// ---- The program ----

// A source position: index in dsr_program.files, then line and column, which count from 1.
typedef uint64_t dsr_site;
#define DSR_SITE(file, line, column) ((dsr_site)(file) << 48 | (dsr_site)(line) << 24 | (column))

// Every member is one word, so that assembly can lay it out too.
struct dsr_program {
  const char *const *files;
  const char *const *names; // of labels, tags and exceptions, without ` or #, in any order
  size_t name_count;
  const uint32_t *const *shapes; // each a count, then that many labels (indices in names)
  size_t shape_count;
  // Roots at every collection. Whole blocks may lie among them, as a header looks like an integer.
  // Any other block outside the heap is constant, and refers to nothing inside the heap.
  value *globals;
  size_t global_count;
};

// Sets up the heap, the streams and the arguments. It comes before any other call.
void dsr_start(const struct dsr_program *program, int argc, char **argv);
// Flushes the streams and ends the process; a failed write makes the status non-zero.
_Noreturn void dsr_exit(int status);
// Writes out what the program has printed, so that what C code prints next comes after it.
void dsr_flush_output(void);

// ---- The stack ----

struct dsr_stack {
  char *low;
  char *high;
};
// Maps a stack of `wanted` bytes, or fewer if memory is capped, with DSR_GUARD_BYTES of
// inaccessible memory on either side. Touching a guard is the fault `stack overflow`.
#define DSR_GUARD_BYTES ((size_t)4 << 20)
struct dsr_stack dsr_map_stack(size_t wanted);

// Native code and generated C keep their frames in different ways. Each provides these three.
typedef void dsr_visitor(value *slot);
// Visits each slot that holds a value exactly once. With `young_only` it may skip the frames that
// have not run since the last collection, as every collection empties the nursery.
void dsr_visit_frames(dsr_visitor *visit, bool young_only);
// Where the stack overflowed; `context` is the signal handler's ucontext_t.
dsr_site dsr_overflow_site(void *context);
// Writes the lines that follow a fault's first line, if there are any, to standard error.
void dsr_report_callers(void);

// ---- The heap ----

// The nursery fills downwards, from dsr_young to dsr_young_start. That address never changes, and
// lies above the old generation, so native code recognises a young block with one compare.
extern char *dsr_young;
extern char *dsr_young_start;
extern char *dsr_young_end;
#define DSR_IS_YOUNG(v) ((v) - (value)dsr_young_start < (value)(dsr_young_end - dsr_young_start))

// Empties the nursery, and leaves at least `bytes` (at most DSR_MAX_YOUNG_BYTES) below dsr_young.
#define DSR_MAX_YOUNG_BYTES ((size_t)4 << 20)
void dsr_collect(size_t bytes);

// Slots outside the nursery that may point into it. Native code appends to this row itself, and
// calls dsr_grow_remembered, which never collects, when it has filled it. The store comes first,
// as a slot that holds no young block is dropped from the row.
extern value **dsr_remembered_next;
extern value **dsr_remembered_end;
void dsr_grow_remembered(void);
// Stores into a field of a block that may be old. It never collects.
void dsr_store(value *slot, value v);

// A new string with a copy of these bytes, which may lie in the heap. It may collect.
value dsr_make_string(const char *bytes, size_t length);

// ---- C functions ----

// Calls the C function at an address with a tuple of arguments. The signature is a string: a letter
// for the result and one for each parameter, i (Int), b (Bool), u (Unit) or s (String).
value dsr_primitive_call_c(value function, value signature, value arguments);

// ---- Faults ----

// Compiled code sets this before it calls a primitive, or anything else that may fault or collect.
extern dsr_site dsr_current_site;

// The reasons for which compiled code faults, and the values that each one describes.
enum dsr_reason {
  DSR_NOT_INT, // for each DSR_NOT_*: the value found
  DSR_NOT_BOOL,
  DSR_NOT_UNIT,
  DSR_NOT_STRING,
  DSR_NOT_BYTES,
  DSR_NOT_LIST,
  DSR_NOT_CELL,
  DSR_NOT_ARRAY,
  DSR_NOT_FUNCTION,
  DSR_NOT_EXCEPTION,
  DSR_NO_LABEL,  // the value (a type mismatch unless it is a record), and DSR_INT(label)
  DSR_BAD_INDEX, // the index, and DSR_INT(length)
  DSR_NO_MATCH,
  DSR_ZERO_DIVISOR,
  DSR_UNCAUGHT, // the exception
};
_Noreturn void dsr_fault(dsr_site site, enum dsr_reason reason, value first, value second);

#endif
