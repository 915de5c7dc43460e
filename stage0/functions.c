// C functions: writing their lines, and putting together the ones that the program needs.
#include "generate.h"

#include <ctype.h>

// Functions go to the parts of a parallel build (see DSR_PARTS) in turn.
static List functions;

Function *current;

// The number makes the name unique, and the hint makes it readable.
Function *new_function(const char *hint, size_t arity) {
  Text name = {0};
  add(&name, "code%zu_", functions.count);
  for (; *hint != '\0'; hint++)
    add_byte(&name, isalnum((unsigned char)*hint) ? *hint : '_');
  Function *function = NEW(Function);
  *function = (Function){.name = name.bytes, .arity = arity, .indentation = 1};
  push(&functions, function);
  return function;
}

void line(const char *template, ...) {
  va_list arguments;
  va_start(arguments, template);
  add(&current->body, "%*s", 2 * current->indentation, "");
  add_formatted(&current->body, template, arguments);
  add_byte(&current->body, '\n');
  current->line_count++;
  va_end(arguments);
}

void indent(int change) {
  current->indentation += change;
}

const char *slot(size_t index) {
  return format("f[%zu]", index);
}

const char *string_literal(Text string) {
  static size_t literal_count;
  size_t number = literal_count++;
  add(&current->literals, "DSR_LITERAL(string%zu, %zu, %s);\n", number, string.length,
      quoted(string_of(&string), string.length));
  return format("DSR_BLOCK(&string%zu)", number);
}

const char *closed_closure(Function *function) {
  push(&current->used, function);
  return format("DSR_BLOCK(&closed_%s)", function->name);
}

// Gives the roots and all that they use, directly or not.
static List needed_functions(List roots) {
  List needed = {0};
  for (size_t index = 0; index < roots.count; index++)
    push(&needed, roots.items[index]);
  for (size_t index = 0; index < needed.count; index++) {
    const List *used = &((const Function *)needed.items[index])->used;
    for (size_t use = 0; use < used->count; use++) {
      Function *function = used->items[use];
      if (!function->is_needed)
        push(&needed, function);
      function->is_needed = true;
    }
  }
  return needed;
}

// `register` keeps the frame's address out of memory even when C is not optimised.
static void write_function(Text *output, const Function *function, size_t number) {
  const char *name = function->name;
  add(output, "\n#if DSR_IN_PART(%zu)\n%s", number, string_of(&function->literals));
  add(output, "value %s(register value *f) {\n  (void)f;\n%s%s}\n", name,
      function->loops ? "start:\n" : "", string_of(&function->body));
  if (function->captured.count == 0)
    add(output, "const struct dsr_closure closed_%s = DSR_CLOSED(%s, %zu);\n", name, name,
        function->arity);
  add(output, "#endif\n");
}

void write_program(Text *output, List steps, size_t global_count) {
  List needed = needed_functions(steps);
  add(output, "\nextern value program_globals[];\n");
  for (size_t index = 0; index < needed.count; index++) {
    const Function *function = needed.items[index];
    add(output, "dsr_code %s;\n", function->name);
    if (function->captured.count == 0)
      add(output, "extern const struct dsr_closure closed_%s;\n", function->name);
  }
  for (size_t index = 0; index < needed.count; index++)
    write_function(output, needed.items[index], index);

  add(output, "\n#if DSR_IN_PART(0)\nvalue program_globals[%zu];\n", global_count + 1);
  write_tables(output, global_count);
  add(output, "static dsr_code *const program_steps[] = {\n");
  for (size_t index = 0; index < steps.count; index++)
    add(output, "  %s,\n", ((const Function *)steps.items[index])->name);
  add(output, "  0};\n"
              "int main(int argc, char **argv) {\n"
              "  dsr_main(&program_tables, program_steps, argc, argv);\n"
              "}\n"
              "#endif\n");
}
