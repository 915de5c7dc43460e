// Faults: `FILE:LINE:COL: run-time error: KIND: detail` on standard error, and exit status 2.
#include "internal.h"

#include <unistd.h>

#define LONGEST_CULPRIT 120
#define LONGEST_EXCEPTION 2000
#define SITE_MASK 0xffffff

dsr_site dsr_current_site;

static const char *const expectations[] = {
    [DSR_NOT_INT] = "an integer",
    [DSR_NOT_BOOL] = "a boolean",
    [DSR_NOT_UNIT] = "()",
    [DSR_NOT_STRING] = "a string",
    [DSR_NOT_BYTES] = "bytes",
    [DSR_NOT_LIST] = "a list",
    [DSR_NOT_CELL] = "a cell",
    [DSR_NOT_ARRAY] = "an array",
    [DSR_NOT_FUNCTION] = "a function",
    [DSR_NOT_EXCEPTION] = "an exception",
};

void dsr_report_site(dsr_site site) {
  dsr_report(dsr_running->files[site >> 48]);
  dsr_report(":");
  dsr_report_number((int64_t)(site >> 24 & SITE_MASK));
  dsr_report(":");
  dsr_report_number((int64_t)(site & SITE_MASK));
}

static void begin_fault(dsr_site site, const char *kind) {
  // Describing a fault can itself run out of stack or memory; the first line is out by then.
  static bool faulting;
  if (faulting) {
    dsr_report("\n");
    dsr_clean_up();
    _exit(DSR_FAULT_STATUS);
  }
  faulting = true;
  dsr_flush_channels();
  dsr_report_site(site);
  dsr_report(": run-time error: ");
  dsr_report(kind);
  dsr_report(": ");
}

static _Noreturn void end_fault(void) {
  dsr_report("\n");
  dsr_report_callers();
  dsr_exit(DSR_FAULT_STATUS);
}

static void report_value(value v, size_t limit) {
  struct dsr_text text = {0};
  dsr_add_value(&text, v, limit);
  dsr_write(&dsr_standard[DSR_ERRORS], text.bytes, text.length);
  free(text.bytes);
}

static void report_missing_label(dsr_site site, value found, const char *label) {
  bool is_record = DSR_HAS_KIND(found, DSR_RECORD);
  begin_fault(site, is_record ? "label not found" : "type mismatch");
  dsr_report(is_record ? "no label " : "expected a record with the label ");
  dsr_report(label);
  dsr_report(is_record ? " in " : ", found ");
  report_value(found, LONGEST_CULPRIT);
}

_Noreturn void dsr_fault(dsr_site site, enum dsr_reason reason, value first, value second) {
  switch (reason) {
  case DSR_NO_LABEL:
    report_missing_label(site, first, dsr_running->names[DSR_LONG(second)]);
    break;
  case DSR_BAD_INDEX:
    begin_fault(site, "index out of bounds");
    dsr_report("index ");
    dsr_report_number(DSR_LONG(first));
    dsr_report(", but the length is ");
    dsr_report_number(DSR_LONG(second));
    break;
  case DSR_NO_MATCH:
    begin_fault(site, "match failure");
    dsr_report("no pattern fits the value");
    break;
  case DSR_ZERO_DIVISOR:
    begin_fault(site, "division by zero");
    dsr_report("the divisor is 0");
    break;
  case DSR_UNCAUGHT:
    begin_fault(site, "uncaught exception");
    report_value(first, LONGEST_EXCEPTION);
    break;
  default:
    begin_fault(site, "type mismatch");
    dsr_report("expected ");
    dsr_report(expectations[reason]);
    dsr_report(", found ");
    report_value(first, LONGEST_CULPRIT);
  }
  end_fault();
}

_Noreturn void dsr_fault_text(const char *kind, const char *detail) {
  begin_fault(dsr_current_site, kind);
  dsr_report(detail);
  end_fault();
}

_Noreturn void dsr_out_of_memory(const char *detail) {
  dsr_fault_text("out of memory", detail);
}

_Noreturn void dsr_bad_range(int64_t from, int64_t count, size_t length) {
  begin_fault(dsr_current_site, "index out of bounds");
  dsr_report_number(count);
  dsr_report(" items from index ");
  dsr_report_number(from);
  dsr_report(", but the length is ");
  dsr_report_number((int64_t)length);
  end_fault();
}
