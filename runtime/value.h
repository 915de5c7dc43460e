// How a DSR value is laid out in a machine word and in memory.
// The compiler's side of these facts is stage2/ir/layout.dsr; a test holds the two together.
#ifndef DSR_VALUE_H
#define DSR_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The low bits of a word say what it is:
//   ...0   an integer, doubled, so that add, subtract and compare need no fix-up
//   .001   the address of a block's header, plus one
//   ..11   an immediate: a boolean, (), [] or a tag without a payload
// The type is unsigned so that arithmetic wraps.
typedef uint64_t value;

#define DSR_INT(n) ((value)(n) << 1)
#define DSR_LONG(v) ((int64_t)(v) >> 1)
#define DSR_IS_INT(v) (((v)&1) == 0)
#define DSR_IS_BLOCK(v) (((v)&3) == 1)

#define DSR_IMMEDIATE(index) ((value)(index) << 2 | 3)
#define DSR_FALSE DSR_IMMEDIATE(0)
#define DSR_TRUE DSR_IMMEDIATE(1)
#define DSR_UNIT DSR_IMMEDIATE(2)
#define DSR_NIL DSR_IMMEDIATE(3)
#define DSR_FIRST_TAG 4
#define DSR_TAG(name) DSR_IMMEDIATE(DSR_FIRST_TAG + (name))
#define DSR_BOOL(condition) ((condition) ? DSR_TRUE : DSR_FALSE)

// A block is a header and then its fields. The header is
//   size (38 bits) | shape (18 bits) | kind (8 bits)
// Kinds are even, so a header looks like an integer, and the collector can overwrite it with a
// forwarding pointer, which is odd. It keeps nothing else there: one compare checks kind and shape.
enum dsr_kind {
  DSR_TUPLE = 0,
  DSR_CONS = 2,      // head, tail
  DSR_RECORD = 4,    // shape: index in dsr_program.shapes; fields in the order written
  DSR_VARIANT = 6,   // shape: the tag's name. See below.
  DSR_EXCEPTION = 8, // shape: its name; one field, the payload
  DSR_CLOSURE = 10,  // shape: the arity; a code address, then the captured values
  DSR_CELL = 12,
  DSR_ARRAY = 14,
  DSR_STRING = 16, // size counts bytes; a zero byte follows them, for C's sake
  DSR_BYTES = 18,  // the same, but mutable
};
// A variant of size 1 holds its payload. A larger one is "spread": it holds the items of its tuple
// payload directly. Within one program a tag is either always spread or never.

#define DSR_SHAPE_SHIFT 8
#define DSR_SIZE_SHIFT 26
#define DSR_MAX_ARITY 127
#define DSR_MAKE_HEADER(kind, shape, size)                                                         \
  ((value)(size) << DSR_SIZE_SHIFT | (value)(shape) << DSR_SHAPE_SHIFT | (value)(kind))

#define DSR_BLOCK(address) ((value)(uintptr_t)(address) + 1)
#define DSR_WORDS(v) ((value *)(uintptr_t)((v)-1))
#define DSR_HEADER(v) (DSR_WORDS(v)[0])
#define DSR_FIELD(v, index) (DSR_WORDS(v)[(index) + 1])
#define DSR_TEXT(v) ((char *)(DSR_WORDS(v) + 1))
#define DSR_KIND(v) (DSR_HEADER(v) & 0xff)
#define DSR_SHAPE(v) ((DSR_HEADER(v) & (((value)1 << DSR_SIZE_SHIFT) - 1)) >> DSR_SHAPE_SHIFT)
#define DSR_SIZE(v) (DSR_HEADER(v) >> DSR_SIZE_SHIFT)
#define DSR_HAS_KIND(v, kind) (DSR_IS_BLOCK(v) && DSR_KIND(v) == (kind))

#endif
