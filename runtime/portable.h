// How generated C runs, whichever stage wrote it.
//
// C neither tells a collector where its variables are nor promises tail calls, so generated code
// keeps its values on a stack of roots. A function's frame is a row of slots on that stack:
//
//     frame[0]      frame[1] .. frame[n]      frame[n + 1] .. frame[top - 1]
//     its closure   its arguments             its locals, all initialised
//
// Whatever may collect is told `frame` and `top`, and finds its operands from frame[top] upwards.
// It may overwrite those slots, and a value held anywhere but below `top` is stale afterwards.
#ifndef DSR_PORTABLE_H
#define DSR_PORTABLE_H

#include "runtime.h"
#include "value.h"

// ---- Programs ----

typedef value dsr_code(value *frame);

// Starts the runtime, calls each of the steps (the last is null) with no arguments, and exits.
_Noreturn void dsr_main(const struct dsr_program *program, dsr_code *const *steps, int argc,
                        char **argv);

// A large program compiles faster as several objects at once: compile the same file with
// -DDSR_PREBUILT_RUNTIME -DDSR_PARTS=n, and -DDSR_PART=0, 1, .. n-1.
#ifndef DSR_PARTS
#define DSR_PARTS 1
#define DSR_PART 0
#endif
#define DSR_IN_PART(number) ((number) % DSR_PARTS == DSR_PART)

// Blocks outside the heap, for closed functions and string literals. DSR_BLOCK(&x) is their value.
struct dsr_closure {
  value header;
  dsr_code *code;
};
#define DSR_CLOSED(code, arity)                                                                    \
  { DSR_MAKE_HEADER(DSR_CLOSURE, arity, 1), code }
#define DSR_LITERAL(name, length, text)                                                            \
  static const struct {                                                                            \
    value header;                                                                                  \
    char bytes[(length) + 1];                                                                      \
  } name = {DSR_MAKE_HEADER(DSR_STRING, 0, length), text}

// ---- Calls ----
// The function goes in frame[top] and its `count` arguments follow: that is the callee's frame.

// Applies any value to any positive number of arguments.
value dsr_apply(value *frame, size_t top, size_t count, dsr_site site);
// Calls a closed function with exactly its arguments; frame[top] need not be set.
value dsr_call(value *frame, size_t top, dsr_code *code, dsr_site site);
// `return dsr_tail_call(..)` moves the call down to frame[0], and has the caller make it.
value dsr_tail_call(value *frame, size_t top, size_t count, dsr_site site);

// Like dsr_apply, with a handler. It leaves the result in frame[top] and gives false, or leaves an
// exception there and gives true.
bool dsr_try(value *frame, size_t top, size_t count, dsr_site site);
// It never returns. Its type, like that of dsr_no_match, lets it stand wherever a value may.
value dsr_raise(value exception, dsr_site site);
value dsr_no_match(value subject, dsr_site site);

// Comes before a call of a primitive or of dsr_collect, whose arguments are passed as in C.
void dsr_pause(value *frame, size_t top, dsr_site site);

// ---- Allocation ----

// A block whose fields are in frame[top] and up.
value dsr_make(value *frame, size_t top, value header);
// The same for a closure. DSR_CAPTURED reads the `count` values back.
value dsr_make_closure(value *frame, size_t top, dsr_code *code, size_t arity, size_t count);
#define DSR_CAPTURED(closure, index) DSR_FIELD(closure, (index) + 1)
// frame[top] :: frame[top + 1]
value dsr_cons(value *frame, size_t top, dsr_site site);
// {frame[top] With label = frame[top + 1]}
value dsr_update(value *frame, size_t top, size_t label, dsr_site site);
// left = right
value dsr_equal(value *frame, size_t top, value left, value right, dsr_site site);

// ---- Operations that never collect ----
// The macros may evaluate their operands twice.

#define DSR_IS(v, header) (DSR_IS_BLOCK(v) && DSR_HEADER(v) == (header))
bool dsr_is_string(value subject, value literal);
// Labels are found through a table of shapes by labels, which dsr_main sets up with this.
void dsr_index_labels(const struct dsr_program *program);
bool dsr_has_label(value subject, size_t label);
value dsr_select(value record, size_t label, dsr_site site);

value dsr_load(value cell, dsr_site site);
value dsr_assign(value cell, value contents, dsr_site site);

bool dsr_is_true(value condition, dsr_site site);
value dsr_and(value left, value right, dsr_site site);
value dsr_or(value left, value right, dsr_site site);
value dsr_not(value operand, dsr_site site);

// DSR_ARITHMETIC(a, +, b, site) adds or subtracts; DSR_ORDERED(a, <, b, site) is a C condition.
_Noreturn void dsr_not_integers(value left, value right, dsr_site site);
#define DSR_INTEGERS(left, right, site)                                                            \
  (DSR_IS_INT((left) | (right)) ? (void)0 : dsr_not_integers(left, right, site))
#define DSR_ARITHMETIC(left, op, right, site) (DSR_INTEGERS(left, right, site), (left)op(right))
#define DSR_ORDERED(left, op, right, site)                                                         \
  (DSR_INTEGERS(left, right, site), (int64_t)(left)op(int64_t)(right))
value dsr_multiply(value left, value right, dsr_site site);
value dsr_divide(value left, value right, dsr_site site);
value dsr_remainder(value left, value right, dsr_site site);

#endif
