// Data in generated C: allocation, records, cells, booleans and arithmetic. See portable.h.
#include "internal.h"

#include "portable.h"
#include "primitives.h"

#include <string.h>

// ---- Allocation ----

// A young block with its header set. Slots below frame[live] survive if this has to collect.
static inline value allocate_young(value *frame, size_t live, value header) {
  size_t bytes = ((header >> DSR_SIZE_SHIFT) + 1) * sizeof(value);
  if ((size_t)(dsr_young - dsr_young_start) < bytes) {
    dsr_pause(frame, live, dsr_current_site);
    dsr_collect(bytes);
  }
  dsr_young -= bytes;
  value block = DSR_BLOCK(dsr_young);
  DSR_HEADER(block) = header;
  return block;
}

value dsr_make(value *frame, size_t top, value header) {
  size_t size = header >> DSR_SIZE_SHIFT;
  value block = allocate_young(frame, top + size, header);
  for (size_t index = 0; index < size; index++)
    DSR_FIELD(block, index) = frame[top + index];
  return block;
}

value dsr_make_closure(value *frame, size_t top, dsr_code *code, size_t arity, size_t count) {
  value header = DSR_MAKE_HEADER(DSR_CLOSURE, arity, count + 1);
  value closure = allocate_young(frame, top + count, header);
  memcpy(DSR_WORDS(closure) + 1, &code, sizeof code);
  for (size_t index = 0; index < count; index++)
    DSR_CAPTURED(closure, index) = frame[top + index];
  return closure;
}

value dsr_cons(value *frame, size_t top, dsr_site site) {
  value tail = frame[top + 1];
  if (tail != DSR_NIL && !DSR_HAS_KIND(tail, DSR_CONS))
    dsr_fault(site, DSR_NOT_LIST, tail, DSR_UNIT);
  value list = allocate_young(frame, top + 2, DSR_MAKE_HEADER(DSR_CONS, 0, 2));
  DSR_FIELD(list, 0) = frame[top];
  DSR_FIELD(list, 1) = frame[top + 1];
  return list;
}

// ---- Records ----

// label_positions[shape][label] is the label's field counted from 1, or 0 if the shape lacks it.
// A row is filled in when first needed, as the whole table can be large and is mostly unused.
static uint32_t **label_positions;
static const struct dsr_program *indexed_program;

void dsr_index_labels(const struct dsr_program *program) {
  indexed_program = program;
  label_positions = dsr_new_row(program->shape_count + 1, sizeof *label_positions);
}

static uint32_t *index_shape(size_t shape) {
  const uint32_t *labels = indexed_program->shapes[shape];
  uint32_t *row = dsr_new_row(indexed_program->name_count, sizeof *row);
  for (uint32_t position = 1; position <= labels[0]; position++)
    row[labels[position]] = position;
  return label_positions[shape] = row;
}

static inline size_t position_of_label(value subject, size_t label) {
  if (!DSR_HAS_KIND(subject, DSR_RECORD))
    return 0;
  const uint32_t *row = label_positions[DSR_SHAPE(subject)];
  return (row != NULL ? row : index_shape(DSR_SHAPE(subject)))[label];
}

static inline size_t field_of_label(value record, size_t label, dsr_site site) {
  size_t position = position_of_label(record, label);
  if (position == 0)
    dsr_fault(site, DSR_NO_LABEL, record, DSR_INT(label));
  return position - 1;
}

bool dsr_has_label(value subject, size_t label) {
  return position_of_label(subject, label) != 0;
}

value dsr_select(value record, size_t label, dsr_site site) {
  return DSR_FIELD(record, field_of_label(record, label, site));
}

value dsr_update(value *frame, size_t top, size_t label, dsr_site site) {
  size_t field = field_of_label(frame[top], label, site);
  value copy = allocate_young(frame, top + 2, DSR_HEADER(frame[top]));
  memcpy(&DSR_FIELD(copy, 0), &DSR_FIELD(frame[top], 0), DSR_SIZE(copy) * sizeof(value));
  DSR_FIELD(copy, field) = frame[top + 1];
  return copy;
}

// ---- Tests ----

bool dsr_is_string(value subject, value literal) {
  return DSR_IS(subject, DSR_HEADER(literal)) &&
         memcmp(DSR_TEXT(subject), DSR_TEXT(literal), DSR_SIZE(literal)) == 0;
}

value dsr_equal(value *frame, size_t top, value left, value right, dsr_site site) {
  if (!DSR_IS_BLOCK(left) || !DSR_IS_BLOCK(right))
    return DSR_BOOL(left == right);
  if (DSR_KIND(right) == DSR_STRING)
    return DSR_BOOL(dsr_is_string(left, right));
  dsr_pause(frame, top, site);
  return dsr_primitive_equal(left, right);
}

value dsr_no_match(value subject, dsr_site site) {
  dsr_fault(site, DSR_NO_MATCH, subject, DSR_UNIT);
  return DSR_UNIT;
}

// ---- Cells ----

static inline value *contents_of_cell(value cell, dsr_site site) {
  if (!DSR_HAS_KIND(cell, DSR_CELL))
    dsr_fault(site, DSR_NOT_CELL, cell, DSR_UNIT);
  return &DSR_FIELD(cell, 0);
}

value dsr_load(value cell, dsr_site site) {
  return *contents_of_cell(cell, site);
}

value dsr_assign(value cell, value contents, dsr_site site) {
  dsr_store(contents_of_cell(cell, site), contents);
  return contents;
}

// ---- Booleans ----

bool dsr_is_true(value condition, dsr_site site) {
  if (condition != DSR_TRUE && condition != DSR_FALSE)
    dsr_fault(site, DSR_NOT_BOOL, condition, DSR_UNIT);
  return condition == DSR_TRUE;
}

value dsr_and(value left, value right, dsr_site site) {
  bool first = dsr_is_true(left, site);
  return DSR_BOOL(dsr_is_true(right, site) && first);
}

value dsr_or(value left, value right, dsr_site site) {
  bool first = dsr_is_true(left, site);
  return DSR_BOOL(dsr_is_true(right, site) || first);
}

value dsr_not(value operand, dsr_site site) {
  return DSR_BOOL(!dsr_is_true(operand, site));
}

// ---- Integers ----

_Noreturn void dsr_not_integers(value left, value right, dsr_site site) {
  dsr_fault(site, DSR_NOT_INT, DSR_IS_INT(left) ? right : left, DSR_UNIT);
}

value dsr_multiply(value left, value right, dsr_site site) {
  DSR_INTEGERS(left, right, site);
  return (left >> 1) * right;
}

static inline void check_division(value left, value right, dsr_site site) {
  DSR_INTEGERS(left, right, site);
  if (right == DSR_INT(0))
    dsr_fault(site, DSR_ZERO_DIVISOR, DSR_UNIT, DSR_UNIT);
}

// The operands have 63 bits, so the one quotient that overflows 64 bits cannot arise.
value dsr_divide(value left, value right, dsr_site site) {
  check_division(left, right, site);
  return DSR_INT(DSR_LONG(left) / DSR_LONG(right));
}

value dsr_remainder(value left, value right, dsr_site site) {
  check_division(left, right, site);
  return DSR_INT(DSR_LONG(left) % DSR_LONG(right));
}
