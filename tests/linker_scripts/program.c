// Uses all that a linker script must arrange for a C library.
#include <stdio.h>

static _Thread_local int local_data = 7;
static _Thread_local int local_zero;
static int order;
int small = 5;
char zeros[1 << 16];

__attribute__((constructor)) static void second(void) { order = order * 10 + 2; }
__attribute__((constructor(101))) static void first(void) { order = order * 10 + 1; }
__attribute__((destructor)) static void last(void) { puts("end"); }

int never_called(void) { return 1; }

int main(int argc, char **argv) {
  local_zero += argc;
  small += argv[0] != NULL;
  printf("%d %d %d %d %d %.1f\n", local_data, local_zero, order, small, zeros[argc], argc / 2.0);
  return 0;
}
