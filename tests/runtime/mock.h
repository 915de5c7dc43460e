// A stand-in for compiled code, so that the core runtime can be tested without a compiler.
#ifndef MOCK_H
#define MOCK_H

#include "primitives.h"
#include "runtime.h"

#define MOCK_ROOTS 64

// The two kinds of root. All start as 0.
extern value mock_frame[MOCK_ROOTS];
extern value mock_globals[MOCK_ROOTS];

// The program's names are numbered against their alphabetical order, which nothing may notice.
enum { NAME_Z, NAME_B, NAME_A };
enum { SHAPE_A_B, SHAPE_B_A, SHAPE_A_Z };

void mock_start(int argc, char **argv);
// Allocates in the nursery as compiled code does. The fields start as 0.
value mock_block(enum dsr_kind kind, size_t shape, size_t size);
// Stores with the barrier of native code, which also remembers slots that hold large integers.
void mock_native_store(value *slot, value v);

#define REQUIRE(condition) mock_require(condition, #condition, __FILE__, __LINE__)
void mock_require(bool holds, const char *condition, const char *file, int line);

#endif
