// Values and positions as C expressions, and the tables of files, names and shapes that they index.
// The macros are those of runtime/value.h and runtime/runtime.h.
#include "syntax.h"

#include <inttypes.h>
#include <string.h>

// What fits in a header's shape, and in each part of a site.
enum { MAX_SHAPES = 1 << 18, MAX_FILES = 1 << 16, MAX_COORDINATE = (1 << 24) - 1 };

// Each holds the C initialisers of one table.
static List files;
static List names;
static List shapes;

const char *integer_word(uint64_t magnitude, bool negative) {
  return format("DSR_INT(%s%" PRIu64 ")", negative ? "-" : "", magnitude);
}

const char *tag_word(const Token *tag) {
  return format("DSR_TAG(%zu)", name_number(tag));
}

size_t name_number(const Token *name) {
  Symbol *symbol = name->symbol;
  if (symbol->name_number == 0) {
    if (names.count == MAX_SHAPES)
      refuse(name->position, "a program may have at most %d labels and tags", MAX_SHAPES);
    push(&names, quoted(symbol->spelling, strlen(symbol->spelling)));
    symbol->name_number = names.count;
  }
  return symbol->name_number - 1;
}

const char *block_header(const char *kind, size_t shape, size_t size) {
  return format("DSR_MAKE_HEADER(%s, %zu, %zu)", kind, shape, size);
}

const char *record_header(List labels) {
  Text row = {0};
  add(&row, "(const uint32_t[]){%zu", labels.count);
  for (size_t index = 0; index < labels.count; index++)
    add(&row, ", %zu", name_number(labels.items[index]));
  add(&row, "}");
  Symbol *shape = intern(row.bytes, row.length);
  if (shape->shape_number == 0) {
    if (shapes.count == MAX_SHAPES)
      refuse(peek(0)->position, "a program may have at most %d shapes of record", MAX_SHAPES);
    push(&shapes, shape->spelling);
    shape->shape_number = shapes.count;
  }
  return block_header("DSR_RECORD", shape->shape_number - 1, labels.count);
}

size_t file_number(const char *name) {
  if (files.count == MAX_FILES)
    fail("a program may have at most %d files", MAX_FILES);
  push(&files, quoted(name, strlen(name)));
  return files.count - 1;
}

static size_t clamp(size_t coordinate) {
  return coordinate < MAX_COORDINATE ? coordinate : MAX_COORDINATE;
}

const char *site_of(Position position) {
  return format("DSR_SITE(%zu, %zu, %zu)", position.source->number, clamp(position.line),
                clamp(position.column));
}

// A question mark is escaped because two of them could begin a trigraph.
const char *quoted(const char *bytes, size_t length) {
  Text text = {0};
  add_byte(&text, '"');
  for (size_t index = 0; index < length; index++) {
    unsigned char byte = (unsigned char)bytes[index];
    if (byte < ' ' || byte > '~')
      add(&text, "\\%03o", byte);
    else
      add(&text, "%s%c", strchr("\"\\?", byte) != NULL ? "\\" : "", byte);
  }
  add_byte(&text, '"');
  return text.bytes;
}

// C has no empty arrays, so every table has a spare row.
static void write_table(Text *output, const char *type, const char *name, List rows) {
  add(output, "static const %s *const %s[] = {\n", type, name);
  for (size_t index = 0; index < rows.count; index++)
    add(output, "  %s,\n", (const char *)rows.items[index]);
  add(output, "  0};\n");
}

void write_tables(Text *output, size_t global_count) {
  write_table(output, "char", "program_files", files);
  write_table(output, "char", "program_names", names);
  write_table(output, "uint32_t", "program_shapes", shapes);
  add(output,
      "static const struct dsr_program program_tables = {\n"
      "  program_files, program_names, %zu, program_shapes, %zu, program_globals, %zu};\n",
      names.count, shapes.count, global_count);
}
