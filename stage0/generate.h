// The back end: one walk over the tree that resolves names, finds what each closure captures, and
// writes C. runtime/portable.h explains the frames that this C uses.
#ifndef DSR0_GENERATE_H
#define DSR0_GENERATE_H

#include "syntax.h"

typedef struct Variable Variable;

// A C function, finished or under way.
typedef struct Function Function;
struct Function {
  const char *name;
  size_t arity;
  const Variable *self; // what it calls itself, if it is recursive
  List captured;        // of Variable
  List used;            // of Function: those that it calls or makes closures of
  Text literals;
  Text body;
  size_t line_count;
  int indentation;
  bool loops; // it jumps back to its start
  bool is_needed;
};

struct Variable {
  Symbol *symbol;
  Variable *shadowed;
  const char *place;     // a C expression that reads it
  const Function *owner; // whose frame `place` refers to; null for a global
  size_t arity;          // if it is known to be a function; otherwise 0
  Function *code;        // if it is a global function
  const char *template;  // if it is a primitive
  const Module *module;  // once that has finished
  bool is_private;
};

// ---- functions.c ----

// The function that is being written.
extern Function *current;

Function *new_function(const char *hint, size_t arity);
void line(const char *template, ...) PRINTF_LIKE(1);
void indent(int change);
const char *slot(size_t index);
const char *string_literal(Text string);
const char *closed_closure(Function *function);
// `steps` are the functions that run the program's phrases. Only what they need is written.
void write_program(Text *output, List steps, size_t global_count);

// ---- scope.c ----

// Binds a name in the current function. A scope ends by going back to an earlier mark.
Variable *bind_name(const Token *name, const char *place);
size_t scope_mark(void);
Variable *bound_at(size_t mark);
void leave_scope(size_t mark);
// Ends the scope of a module's top level, and keeps its names for those who import it.
void export_scope(size_t mark, const Module *module);
Variable *resolve(const Expr *variable);
// How the current function reads a variable, which it captures if it must.
const char *place_of(Variable *variable);

// ---- matching.c ----

// Binds the pattern's variables, and gives a C condition that holds if `subject` matches it.
// No name may occur twice among the patterns that share a `group`.
const char *match_pattern(const Pattern *pattern, const char *subject, const void *group);
// The same where failing to match is a fault.
void require_pattern(const Pattern *pattern, const char *subject, const void *group);

// ---- generate.c ----

// Writes code that computes `expr`, given that the slots below `top` are in use. It ends by
// assigning to `target`, or by returning if that is RETURN.
#define RETURN NULL
void generate(const Expr *expr, size_t top, const char *target);
void generate_function(Function *function, List parameters, const Expr *body);
// Fills in an operator's template.
const char *expand(const char *template, List operands, size_t top, Position position);

// ---- program.c ----

void generate_program(Text *output, List modules, const char *runtime);

#endif
