// Control in generated C: its two stacks, calls, tail calls and exceptions. See portable.h.
#include "internal.h"

#include "portable.h"

#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>

// ---- The stack of roots ----

static value *roots_bottom;
// The frame that paused last, and the end of its slots.
static value *paused_frame;
static value *paused_top;
// No frame below this one has run since the last collection, so none of them holds a young block.
static value *watermark;

void dsr_pause(value *frame, size_t top, dsr_site site) {
  paused_frame = frame;
  paused_top = frame + top;
  dsr_current_site = site;
}

// Every return to a frame passes through here.
static inline void resume_frame(value *frame) {
  if (frame < watermark)
    watermark = frame;
}

void dsr_visit_frames(dsr_visitor *visit, bool young_only) {
  for (value *slot = young_only ? watermark : roots_bottom; slot < paused_top; slot++)
    visit(slot);
  if (young_only)
    watermark = paused_frame;
}

// Each call records its site, so this is the call that found no room, or one just before it.
dsr_site dsr_overflow_site(void *context) {
  (void)context;
  return dsr_current_site;
}

// Frames do not say whose they are, so there is nothing to report.
void dsr_report_callers(void) {
}

// ---- Calls ----

// A function returns this word, which is no value, once it has moved a call down to its frame[0].
#define PENDING_CALL ((value)1)
static size_t pending_count;

static inline dsr_code *code_of(value closure) {
  dsr_code *code;
  memcpy(&code, DSR_WORDS(closure) + 1, sizeof code);
  return code;
}

value dsr_tail_call(value *frame, size_t top, size_t count, dsr_site site) {
  for (size_t index = 0; index <= count; index++)
    frame[index] = frame[top + index];
  dsr_current_site = site;
  pending_count = count;
  return PENDING_CALL;
}

// The code of a partial application, which has captured a function and its first arguments.
static value complete_application(value *frame) {
  value partial = frame[0];
  size_t captured = DSR_SIZE(partial) - 1;
  size_t missing = DSR_SHAPE(partial);
  memmove(frame + captured, frame + 1, missing * sizeof(value));
  memcpy(frame, &DSR_CAPTURED(partial, 0), captured * sizeof(value));
  pending_count = captured - 1 + missing;
  return PENDING_CALL;
}

// Applies frame[0] to a number of arguments that is not its arity.
static value apply_unsaturated(value *frame, size_t count) {
  dsr_site site = dsr_current_site;
  if (!DSR_HAS_KIND(frame[0], DSR_CLOSURE))
    dsr_fault(site, DSR_NOT_FUNCTION, frame[0], DSR_UNIT);
  size_t arity = DSR_SHAPE(frame[0]);
  if (count < arity)
    return dsr_make_closure(frame, 0, complete_application, arity - count, count + 1);
  // The surplus arguments wait here while the function runs above them; then its result gets them.
  memcpy(frame + count + 1, frame, (arity + 1) * sizeof(value));
  frame[arity] = dsr_apply(frame, count + 1, arity, site);
  return dsr_tail_call(frame, arity, count - arity, site);
}

// Makes pending calls, one after another in the same frame, until one of them gives a value.
static inline value finish_calls(value *caller, value *frame, value result) {
  const value kind_and_shape = ((value)1 << DSR_SIZE_SHIFT) - 1;
  while (result == PENDING_CALL) {
    value function = frame[0];
    value wanted = (value)pending_count << DSR_SHAPE_SHIFT | DSR_CLOSURE;
    if (DSR_IS_BLOCK(function) && (DSR_HEADER(function) & kind_and_shape) == wanted)
      result = code_of(function)(frame);
    else
      result = apply_unsaturated(frame, pending_count);
  }
  resume_frame(caller);
  return result;
}

value dsr_apply(value *frame, size_t top, size_t count, dsr_site site) {
  dsr_current_site = site;
  pending_count = count;
  return finish_calls(frame, frame + top, PENDING_CALL);
}

value dsr_call(value *frame, size_t top, dsr_code *code, dsr_site site) {
  dsr_current_site = site;
  frame[top] = DSR_UNIT;
  return finish_calls(frame, frame + top, code(frame + top));
}

// ---- Exceptions ----

// A jmp_buf is several times the size of a frame, so handlers are kept off the C stack, in a chain
// that only ever grows. Its first link stands for no handler at all.
struct portable_handler {
  jmp_buf resumption;
  value *slot; // where the exception goes
  struct portable_handler *outer;
  struct portable_handler *inner; // once there has been one
};
static struct portable_handler no_handler;
static struct portable_handler *innermost_handler = &no_handler;

static void push_handler(value *slot) {
  if (innermost_handler->inner == NULL) {
    innermost_handler->inner = dsr_new_row(1, sizeof no_handler);
    innermost_handler->inner->outer = innermost_handler;
  }
  innermost_handler = innermost_handler->inner;
  innermost_handler->slot = slot;
}

bool dsr_try(value *frame, size_t top, size_t count, dsr_site site) {
  push_handler(frame + top);
  if (setjmp(innermost_handler->resumption) != 0) {
    innermost_handler = innermost_handler->outer;
    resume_frame(frame);
    return true;
  }
  frame[top] = dsr_apply(frame, top, count, site);
  innermost_handler = innermost_handler->outer;
  return false;
}

value dsr_raise(value exception, dsr_site site) {
  if (!DSR_HAS_KIND(exception, DSR_EXCEPTION))
    dsr_fault(site, DSR_NOT_EXCEPTION, exception, DSR_UNIT);
  if (innermost_handler == &no_handler)
    dsr_fault(site, DSR_UNCAUGHT, exception, DSR_UNIT);
  *innermost_handler->slot = exception;
  longjmp(innermost_handler->resumption, 1);
  return DSR_UNIT;
}

// ---- Starting ----

// Enough for ten million frames of 250 bytes on each of the two stacks.
#define BOTH_STACKS_BYTES ((size_t)5 << 30)

static dsr_code *const *steps_to_run;

static void *run_steps(void *unused) {
  // The handler that reports an overflow needs somewhere to run, and each thread must say where.
  static char signal_room[1 << 16];
  stack_t signal_stack = {.ss_sp = signal_room, .ss_size = sizeof signal_room};
  sigaltstack(&signal_stack, NULL);
  (void)unused;
  for (dsr_code *const *step = steps_to_run; *step != NULL; step++)
    dsr_call(roots_bottom, 0, *step, dsr_current_site);
  dsr_exit(0);
  return NULL;
}

// A new thread is the one portable way to choose a C stack. That stack grows down from the middle
// of the mapping and the roots grow up from there, so each runs into a guard of its own.
_Noreturn void dsr_main(const struct dsr_program *program, dsr_code *const *steps, int argc,
                        char **argv) {
  dsr_start(program, argc, argv);
  dsr_index_labels(program);
  struct dsr_stack stack = dsr_map_stack(BOTH_STACKS_BYTES);
  size_t half = (size_t)(stack.high - stack.low) / 2 & ~(size_t)0xffff;
  roots_bottom = watermark = paused_frame = paused_top = (value *)(void *)(stack.low + half);
  steps_to_run = steps;

  pthread_attr_t attributes;
  pthread_t thread;
  int error = pthread_attr_init(&attributes);
  if (error == 0)
    error = pthread_attr_setstack(&attributes, stack.low, half);
  if (error == 0)
    error = pthread_create(&thread, &attributes, run_steps, NULL);
  if (error == 0) {
    // Signals are for the program, whose thread ends the process.
    sigset_t every_signal;
    sigfillset(&every_signal);
    pthread_sigmask(SIG_BLOCK, &every_signal, NULL);
    pthread_join(thread, NULL);
  }
  dsr_out_of_memory("the program's thread cannot be started");
}
