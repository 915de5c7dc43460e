// The collector's figures, which DSR_GC_STATS=1 reports at exit.
#include "heap.h"

struct dsr_statistics dsr_statistics;

static void note_old_size(void) {
  size_t bytes = dsr_old_words() * sizeof(value);
  dsr_statistics.peak_old_bytes = dsr_max(dsr_statistics.peak_old_bytes, bytes);
}

size_t dsr_start_timing(void) {
  return dsr_statistics.wanted ? (size_t)DSR_LONG(dsr_primitive_processor_microseconds(DSR_UNIT))
                               : 0;
}

void dsr_count_collection(struct dsr_tally *tally, size_t started) {
  tally->collections++;
  tally->microseconds += dsr_start_timing() - started;
  note_old_size();
}

static void report_figure(const char *name, size_t figure, const char *unit) {
  dsr_report("gc: ");
  dsr_report(name);
  dsr_report(": ");
  dsr_report_number((int64_t)figure);
  dsr_report(unit);
  dsr_report("\n");
}

void dsr_report_heap(void) {
  const struct dsr_statistics *figures = &dsr_statistics;
  if (!figures->wanted)
    return;
  note_old_size();
  size_t allocated = figures->allocated_bytes + (size_t)(figures->young_counted - dsr_young);
  report_figure("allocated", allocated / DSR_KIB, " KiB");
  report_figure("promoted", figures->promoted_bytes / DSR_KIB, " KiB");
  report_figure("minor collections", figures->minor.collections, "");
  report_figure("minor time", figures->minor.microseconds / 1000, " ms");
  report_figure("major collections", figures->major.collections, "");
  report_figure("major time", figures->major.microseconds / 1000, " ms");
  report_figure("last nursery", dsr_young_words() * sizeof(value) / DSR_KIB, " KiB");
  report_figure("largest old generation", figures->peak_old_bytes / DSR_KIB, " KiB");
}
