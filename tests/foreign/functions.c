// The C functions that calls.cases declares.
#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

long twice(long n) {
  return 2 * n;
}

bool negate(bool truth) {
  return !truth;
}

const char *from(const char *text, long offset) {
  return text + offset;
}

long digits(long a, long b, long c, long d, long e, long f, bool g, const char *h) {
  return ((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f) * 10 + g) * 10 + atol(h);
}

long next_ticket(void) {
  static atomic_char tickets;
  return atomic_fetch_add(&tickets, 1);
}

long next_in_thread(void) {
  static _Thread_local long initialised = 40;
  static _Thread_local long zeroed;
  return initialised++ + zeroed++;
}

static double sum(size_t count, ...) {
  va_list terms;
  va_start(terms, count);
  double total = 0;
  while (count-- > 0)
    total += va_arg(terms, double);
  va_end(terms);
  return total;
}

void print_reals(long n) {
  printf("%.4f %.3Lf %d\n", sum(2, sin(n), pow(n, 0.5)), sqrtl(n), DBL_DIG);
}

// The caller gets a copy, so each text lasts only until the next call.
const char *stars(long count) {
  static char *text;
  free(text);
  text = malloc(count + 1);
  memset(text, '*', count);
  text[count] = 0;
  return text;
}

// Each frame takes `bytes` of the stack.
long descend(long bytes, long depth) {
  volatile char frame[bytes];
  frame[0] = 1;
  return depth == 0 ? 0 : descend(bytes, depth - 1) + frame[0];
}
