#include "mock.h"

#include <stdio.h>

value mock_frame[MOCK_ROOTS];
value mock_globals[MOCK_ROOTS];

void dsr_visit_frames(dsr_visitor *visit, bool young_only) {
  (void)young_only;
  for (size_t index = 0; index < MOCK_ROOTS; index++)
    visit(&mock_frame[index]);
}

dsr_site dsr_overflow_site(void *context) {
  (void)context;
  return DSR_SITE(0, 3, 4);
}

void dsr_report_callers(void) {
}

void mock_start(int argc, char **argv) {
  static const char *const files[] = {"mock.dsr"};
  static const char *const names[] = {[NAME_Z] = "z", [NAME_B] = "b", [NAME_A] = "a"};
  static const uint32_t a_b[] = {2, NAME_A, NAME_B};
  static const uint32_t b_a[] = {2, NAME_B, NAME_A};
  static const uint32_t a_z[] = {2, NAME_A, NAME_Z};
  static const uint32_t *const shapes[] = {[SHAPE_A_B] = a_b, [SHAPE_B_A] = b_a, [SHAPE_A_Z] = a_z};
  static const struct dsr_program program = {files, names, 3, shapes, 3, mock_globals, MOCK_ROOTS};
  dsr_start(&program, argc, argv);
  dsr_current_site = DSR_SITE(0, 1, 2);
}

value mock_block(enum dsr_kind kind, size_t shape, size_t size) {
  size_t bytes = (1 + size) * sizeof(value);
  if ((size_t)(dsr_young - dsr_young_start) < bytes)
    dsr_collect(bytes);
  dsr_young -= bytes;
  value block = DSR_BLOCK(dsr_young);
  DSR_HEADER(block) = DSR_MAKE_HEADER(kind, shape, size);
  for (size_t index = 0; index < size; index++)
    DSR_FIELD(block, index) = DSR_INT(0);
  return block;
}

void mock_native_store(value *slot, value v) {
  value previous = *slot;
  *slot = v;
  bool was_young = DSR_IS_BLOCK(previous) && DSR_IS_YOUNG(previous);
  if ((int64_t)v < (int64_t)(uintptr_t)dsr_young_start || was_young || DSR_IS_YOUNG((value)slot))
    return;
  *dsr_remembered_next++ = slot;
  if (dsr_remembered_next == dsr_remembered_end)
    dsr_grow_remembered();
}

void mock_require(bool holds, const char *condition, const char *file, int line) {
  if (holds)
    return;
  (void)fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
  dsr_exit(1);
}
