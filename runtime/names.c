// The alphabetical order of a record's labels. Comparing and hashing go by it, so that their
// results depend neither on the order in which fields were written nor on how names are numbered.
#include "internal.h"

static value record_being_sorted;

static int compare_field_labels(const void *first, const void *second) {
  return strcmp(dsr_label_of(record_being_sorted, *(const uint32_t *)first),
                dsr_label_of(record_being_sorted, *(const uint32_t *)second));
}

static uint32_t *sort_fields(value record) {
  size_t count = DSR_SIZE(record);
  uint32_t *fields = dsr_new_row(count, sizeof *fields);
  for (size_t field = 0; field < count; field++)
    fields[field] = (uint32_t)field;
  record_being_sorted = record;
  qsort(fields, count, sizeof *fields, compare_field_labels);
  return fields;
}

const uint32_t *dsr_fields_by_label(value record) {
  static uint32_t **by_shape; // each is worked out when it is first needed
  if (by_shape == NULL)
    by_shape = (uint32_t **)dsr_new_row(dsr_running->shape_count, sizeof *by_shape);
  if (by_shape[DSR_SHAPE(record)] == NULL)
    by_shape[DSR_SHAPE(record)] = sort_fields(record);
  return by_shape[DSR_SHAPE(record)];
}
