// The top level. Its functions are closed, as its other names live in an array of globals; the
// phrases that have something to do run in a row of C functions, the steps.
#include "generate.h"

#include <ctype.h>
#include <string.h>

enum { LINES_PER_STEP = 200 };

typedef struct {
  const char *runtime; // the text of prelude.c
  List steps;
  size_t global_count;
} Program;

static void finish_step(void) {
  line("return DSR_UNIT;");
}

static void start_step(Program *program) {
  current = new_function("step", 0);
  push(&program->steps, current);
}

static Variable *bind_function(const Token *name, size_t arity) {
  Variable *variable = bind_name(name, NULL);
  variable->arity = arity;
  variable->code = new_function(name->symbol->spelling, arity);
  variable->code->self = variable;
  return variable;
}

static void define_functions(Bindings bindings) {
  size_t mark = scope_mark();
  for (size_t index = 0; index < bindings.clauses.count; index++) {
    const Clause *clause = bindings.clauses.items[index];
    bind_function(clause->pattern->token, clause->value->function.parameters.count);
  }
  for (size_t index = 0; index < bindings.clauses.count; index++) {
    const Expr *value = ((const Clause *)bindings.clauses.items[index])->value;
    Variable *variable = bound_at(mark + index);
    // Without Rec, the name keeps its earlier meaning inside the function.
    variable->symbol->variable = bindings.recursive ? variable : variable->shadowed;
    generate_function(variable->code, value->function.parameters, value->function.body);
    variable->symbol->variable = variable;
  }
}

static void define_value(Program *program, const Clause *clause) {
  const char *global = format("program_globals[%zu]", program->global_count++);
  size_t mark = scope_mark();
  generate(clause->value, 1, global);
  require_pattern(clause->pattern, global, clause);
  for (; mark < scope_mark(); mark++)
    bound_at(mark)->owner = NULL;
}

// The runtime's own declarations say which primitives there are. Gives 0 for any other name.
static size_t primitive_arity(const char *runtime, Text symbol) {
  for (size_t index = 1; index < symbol.length; index++)
    if (!islower((unsigned char)symbol.bytes[index]) && symbol.bytes[index] != '_')
      return 0;
  const char *next = strstr(runtime, format(" dsr_primitive_%s(", symbol.bytes + 1));
  if (next == NULL)
    return 0;
  size_t arity = 1;
  for (; *next != ')' && *next != '\0'; next++)
    arity += *next == ',';
  return arity;
}

// A call with all the arguments goes straight to the primitive; any other use needs a function.
static void define_primitive(const Program *program, const Phrase *phrase) {
  const Token *symbol = phrase->external.symbol;
  size_t arity = primitive_arity(program->runtime, symbol->string);
  if (arity == 0)
    refuse(symbol->position, "the runtime has no such primitive");
  if (arity != phrase->external.arity)
    refuse(symbol->position, "this primitive takes %zu argument(s), but its type says %zu", arity,
           phrase->external.arity);
  Variable *variable = bind_function(phrase->external.name, arity);
  variable->template = primitive_template(symbol->string.bytes + 1, arity);
  List operands = {0};
  for (size_t index = 1; index <= arity; index++)
    push(&operands, slot(index));
  add(&variable->code->body, "  return %s;\n",
      expand(variable->template, operands, arity + 1, symbol->position));
}

static void generate_phrase(Program *program, const Phrase *phrase, bool in_main_file) {
  if (phrase->kind == PHRASE_IMPORT) {
    phrase->import.name->symbol->module = phrase->import.module;
  } else if (phrase->kind == PHRASE_EXTERNAL) {
    define_primitive(program, phrase);
  } else if (phrase->kind == PHRASE_EXPRESSION) {
    Expr *expr = phrase->expression;
    if (in_main_file)
      expr = new_operation(expr->position, primitive_template("print_result", 1), expr, NULL);
    generate(expr, 1, slot(1));
  } else {
    const Clause *first = phrase->bindings.clauses.items[0];
    if (first->pattern->kind == PATTERN_VARIABLE && first->value->kind == EXPR_FUNCTION)
      define_functions(phrase->bindings);
    else
      define_value(program, first);
  }
}

static void generate_module(Program *program, const Module *module, bool is_main) {
  for (size_t index = 0; index < module->phrases.count; index++) {
    const Phrase *phrase = module->phrases.items[index];
    size_t mark = scope_mark();
    generate_phrase(program, phrase, is_main);
    for (; mark < scope_mark(); mark++)
      bound_at(mark)->is_private = phrase->is_private;
    if (current->line_count > LINES_PER_STEP) {
      finish_step();
      start_step(program);
    }
  }
  for (size_t index = 0; index < module->phrases.count; index++) {
    const Phrase *phrase = module->phrases.items[index];
    if (phrase->kind == PHRASE_IMPORT)
      phrase->import.name->symbol->module = NULL;
  }
}

void generate_program(Text *output, List modules, const char *runtime) {
  Program program = {.runtime = runtime};
  start_step(&program);
  for (size_t index = 0; index < modules.count; index++) {
    size_t mark = scope_mark();
    generate_module(&program, modules.items[index], index + 1 == modules.count);
    // The first module is the prelude, whose names stay in scope.
    if (index > 0)
      export_scope(mark, modules.items[index]);
  }
  finish_step();
  add(output, "%s", runtime);
  write_program(output, program.steps, program.global_count);
}
