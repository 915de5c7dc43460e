// Reading source files, and refusing them.
#include "syntax.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_BYTES = 64 << 20, MAX_NESTING = 4000, CONTEXT_COLUMNS = 80 };

bool read_file(const char *path, Text *contents) {
  FILE *file = path == NULL ? stdin : fopen(path, "rb");
  if (file == NULL)
    return false;
  char chunk[1 << 14];
  while (!feof(file) && !ferror(file) && contents->length <= MAX_FILE_BYTES)
    add_bytes(contents, chunk, fread(chunk, 1, sizeof chunk, file));
  int reason = ferror(file) ? errno : contents->length > MAX_FILE_BYTES ? EFBIG : 0;
  fclose(file);
  errno = reason;
  return reason == 0;
}

const Source *make_source(const char *path, const char *name_in_faults, Text contents) {
  Source *source = NEW(Source);
  source->path = path;
  source->number = file_number(name_in_faults);
  const char *bytes = string_of(&contents);
  if (strncmp(bytes, "\xff\xfe", 2) == 0 || strncmp(bytes, "\xfe\xff", 2) == 0)
    refuse_full((Position){source, 0, 1, 1}, "UTF-16 source");
  size_t start = strncmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
  for (size_t index = start; index < contents.length; index++) {
    if (bytes[index] != '\r')
      add_byte(&source->text, bytes[index]);
    else if (bytes[index + 1] != '\n')
      add_byte(&source->text, '\n');
  }
  return source;
}

static bool continues_character(char byte) {
  return (byte & 0xc0) == 0x80;
}

// Shows the line, or the part of a long one around the position, and a caret under it.
static void show_line(Position position) {
  const Text *text = &position.source->text;
  const char *bytes = string_of(text);
  size_t start = position.offset;
  size_t end = position.offset;
  while (start > 0 && bytes[start - 1] != '\n' &&
         (position.offset - start < CONTEXT_COLUMNS || continues_character(bytes[start])))
    start--;
  while (end < text->length && bytes[end] != '\n' &&
         (end - position.offset < CONTEXT_COLUMNS || continues_character(bytes[end])))
    end++;
  for (size_t index = start; index < end; index++)
    fputc((unsigned char)bytes[index] < ' ' ? ' ' : bytes[index], stderr);
  fputc('\n', stderr);
  for (size_t index = start; index < position.offset; index++)
    if (!continues_character(bytes[index]))
      fputc(' ', stderr);
  fputs("^\n", stderr);
}

_Noreturn void refuse(Position position, const char *template, ...) {
  va_list arguments;
  va_start(arguments, template);
  fprintf(stderr, "%s:%zu:%zu: error: ", position.source->path, position.line, position.column);
  vfprintf(stderr, template, arguments);
  fputc('\n', stderr);
  va_end(arguments);
  show_line(position);
  exit(1);
}

_Noreturn void refuse_full(Position position, const char *feature) {
  refuse(position, "%s is not in Core, the part of DSR that dsr0 compiles; use dsrc", feature);
}

static int nesting;

void nest(Position position) {
  if (++nesting > MAX_NESTING)
    refuse(position, "this is nested or chained more than %d deep, which is dsr0's limit",
           MAX_NESTING);
}

void unnest(void) {
  nesting--;
}
