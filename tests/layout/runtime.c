// Prints what the runtime believes about values, line for line as compiler.dsr does.
#include "runtime.h"

#include <inttypes.h>
#include <stdio.h>

static void fact(const char *name, int64_t number) {
  printf("%s %" PRId64 "\n", name, number);
}

static void words(void) {
  value words[8];
  value block = DSR_BLOCK(words);
  fact("word", sizeof(value));
  fact("pointer tag", block - (value)words);
  fact("header offset", (value)&DSR_HEADER(block) - block);
  fact("offset of field 0", (value)&DSR_FIELD(block, 0) - block);
  fact("offset of field 5", (value)&DSR_FIELD(block, 5) - block);
  fact("immediate 9", DSR_IMMEDIATE(9));
  fact("first tag", DSR_FIRST_TAG);
  fact("False", DSR_FALSE);
  fact("True", DSR_TRUE);
  fact("()", DSR_UNIT);
  fact("[]", DSR_NIL);
  fact("tag 7", DSR_TAG(7));
}

static void kinds(void) {
  fact("tuple", DSR_TUPLE);
  fact("cons", DSR_CONS);
  fact("record", DSR_RECORD);
  fact("variant", DSR_VARIANT);
  fact("exception", DSR_EXCEPTION);
  fact("closure", DSR_CLOSURE);
  fact("cell", DSR_CELL);
  fact("array", DSR_ARRAY);
  fact("string", DSR_STRING);
  fact("bytes", DSR_BYTES);
}

static void headers(void) {
  value all_ones = ~(value)0;
  fact("shape shift", DSR_SHAPE_SHIFT);
  fact("size shift", DSR_SIZE_SHIFT);
  fact("shapes", DSR_SHAPE(DSR_BLOCK(&all_ones)) + 1);
  fact("a record's header", DSR_MAKE_HEADER(DSR_RECORD, 1234, 56));
  fact("a closure's header", DSR_MAKE_HEADER(DSR_CLOSURE, 3, 1 + 2)); // code, and two captured
  fact("most parameters", DSR_MAX_ARITY);
  fact("largest young block", DSR_MAX_YOUNG_BYTES);
  fact("guard", DSR_GUARD_BYTES);
}

static void positions(void) {
  const int file = 15999, line = 16000000, column = 15000000;
  fact("a position", DSR_SITE(file, line, column));
  fact("its file", file);
  fact("its line", line);
  fact("its column", column);
}

static void reasons(void) {
  fact("`NotInt", DSR_NOT_INT);
  fact("`NotBool", DSR_NOT_BOOL);
  fact("`NotString", DSR_NOT_STRING);
  fact("`NotBytes", DSR_NOT_BYTES);
  fact("`NotList", DSR_NOT_LIST);
  fact("`NotCell", DSR_NOT_CELL);
  fact("`NotArray", DSR_NOT_ARRAY);
  fact("`NotException", DSR_NOT_EXCEPTION);
  fact("`NoLabel 0", DSR_NO_LABEL);
  fact("`BadIndex", DSR_BAD_INDEX);
  fact("`NoMatch", DSR_NO_MATCH);
  fact("`ZeroDivisor", DSR_ZERO_DIVISOR);
  fact("`Uncaught", DSR_UNCAUGHT);
}

int main(void) {
  words();
  kinds();
  headers();
  positions();
  reasons();
  return 0;
}
