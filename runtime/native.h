// What native code, its assembly routines and the native half of the runtime share.
// The compiler's side is stage2/machine/frame_table.dsr and stage2/machine/native.dsr.
#ifndef DSR_NATIVE_H
#define DSR_NATIVE_H

#include "runtime.h"

// ---- From the compiler ----
// Addresses take 32 bits, as the linker scripts place everything low.

struct dsr_native_program {
  struct dsr_program program;
  void (*entry)(void);
  size_t largest_frame; // in bytes
};
extern const struct dsr_native_program dsr_native_program;

// A frame's slots start just above the return address of the call that it is making, and its
// highest word is its own return address.
struct dsr_layout {
  uint32_t bytes;
  uint32_t detail; // the set of registers that hold roots; for a fault, its reason
  uint32_t root_count;
  uint32_t roots[]; // numbers of slots
};

// One for each call, in order of address.
struct dsr_call {
  uint32_t return_address;
  uint32_t layout;
  uint32_t place; // index in dsr_places, from 1; or 0 in code that the compiler made up
};
extern const struct dsr_call dsr_calls[], dsr_calls_end[];

struct dsr_place {
  dsr_site site;
  uint32_t inlined_at; // another place, or 0
  uint32_t function_name;
};
extern const struct dsr_place dsr_places[];

// ---- Shared with the assembly routines ----

// Where the return address of the latest call into the runtime lies.
extern uintptr_t *dsr_native_top;
// The program's registers during a collection, by the allocator's numbers.
extern value dsr_saved_registers[32];

// A return address that was replaced by dsr_native_pass_mark, and where it lay.
struct dsr_mark {
  uintptr_t *slot;
  uintptr_t return_address;
};
// Just past the newest mark.
extern struct dsr_mark *dsr_marks_top;

// Switches to the stack whose top is given, runs the program, and exits.
_Noreturn void dsr_native_run(char *stack, void (*entry)(void));
// Stands in for a return address. It drops its mark, and returns to the true address.
void dsr_native_pass_mark(void);

value dsr_primitive_not_a_function(value found, value position);
void dsr_collect_from_native(size_t bytes);
_Noreturn void dsr_fault_from_native(value first, value second);

// ---- native_frames.c ----

// The call whose return address lies in `slot`, or NULL at the bottom of the stack.
const struct dsr_call *dsr_call_at(uintptr_t *slot);

static inline const struct dsr_layout *dsr_layout_of(const struct dsr_call *call) {
  return (const struct dsr_layout *)(uintptr_t)call->layout;
}

static inline uintptr_t *dsr_caller_slot(uintptr_t *slot, const struct dsr_call *call) {
  return slot + dsr_layout_of(call)->bytes / sizeof *slot;
}

#endif
