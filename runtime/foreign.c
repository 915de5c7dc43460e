// Calls of C functions that a program declares with External.
#include "internal.h"

#include <stdio.h>

enum { MOST_C_ARGUMENTS = 8 };

// Both targets pass every one of our argument types as a word in the same places, whether or not
// the function is variadic, and let a caller pass more words than the callee reads.
typedef long c_function(long, ...);

static long to_c(char type, value argument) {
  switch (type) {
  case 'i':
    return dsr_expect_int(argument);
  case 'b':
    return dsr_expect_bool(argument);
  default:
    dsr_expect_string(argument);
    return (long)(uintptr_t)DSR_TEXT(argument);
  }
}

static value from_c(char type, long result) {
  const char *text = (const char *)(uintptr_t)result;
  switch (type) {
  case 'i':
    return DSR_INT(result);
  case 'b':
    return DSR_BOOL((result & 0xff) != 0); // the rest of a C bool's register is undefined
  case 'u':
    return DSR_UNIT;
  default:
    if (text == NULL)
      dsr_fault_text("type mismatch", "expected a string from the C function, found NULL");
    return dsr_make_string(text, strlen(text));
  }
}

value dsr_primitive_call_c(value function, value signature, value arguments) {
  const char *types = DSR_TEXT(signature);
  long words[MOST_C_ARGUMENTS] = {0};
  size_t count = 0;
  for (size_t index = 0; index < DSR_SIZE(arguments); index++) {
    if (types[index + 1] == 'u')
      dsr_expect_unit(DSR_FIELD(arguments, index));
    else
      words[count++] = to_c(types[index + 1], DSR_FIELD(arguments, index));
  }
  // The program and C each have a buffer for standard output; this keeps what they print in order.
  dsr_flush_output();
  long result = ((c_function *)(uintptr_t)function)(words[0], words[1], words[2], words[3],
                                                    words[4], words[5], words[6], words[7]);
  if (fflush(stdout) != 0 || ferror(stdout))
    dsr_end_without_output();
  return from_c(types[0], result);
}
