// Expressions become C statements. Slots are used like a stack: an expression works above `top`,
// and fills each slot before it moves on to the next, so the collector never sees an empty one.
#include "generate.h"

#include <assert.h>
#include <string.h>

// Past either of these, an expression moves into a function of its own: C compilers are slow on
// long functions, and refuse deep ones.
enum { MAX_LINES = 1000, MAX_INDENTATION = 60 };

static void deliver(const char *target, const char *result) {
  if (target == RETURN)
    line("return %s;", result);
  else if (strcmp(target, result) != 0)
    line("%s = %s;", target, result);
}

// An atom has no effect and needs no statement.
static bool is_atom(const Expr *expr) {
  return expr->kind == EXPR_WORD || expr->kind == EXPR_STRING || expr->kind == EXPR_VARIABLE;
}

// Gives a C expression for the value, which takes the slot at *top unless it is an atom.
static const char *generate_operand(const Expr *expr, size_t *top) {
  if (expr->kind == EXPR_WORD)
    return expr->word;
  if (expr->kind == EXPR_STRING)
    return string_literal(expr->string);
  if (expr->kind == EXPR_VARIABLE)
    return place_of(resolve(expr));
  generate(expr, *top, slot(*top));
  return slot((*top)++);
}

// ---- Operations ----

static const char *operand_at(List operands, char digit) {
  assert(operands.items != NULL && (size_t)(digit - '1') < operands.count);
  return operands.items[digit - '1'];
}

const char *expand(const char *template, List operands, size_t top, Position position) {
  Text text = {0};
  for (const char *next = template; *next != '\0'; next++) {
    if (*next != '$')
      add_byte(&text, *next);
    else if (*++next == 's')
      add(&text, "%s", site_of(position));
    else if (*next == 'f')
      add(&text, "f, %zu", top);
    else
      add(&text, "%s", operand_at(operands, *next));
  }
  return string_of(&text);
}

static void generate_operation(const char *template, List operands, Position position, size_t top,
                               const char *target) {
  bool in_slots = strstr(template, "$1") == NULL;
  List places = {0};
  for (size_t index = 0; index < operands.count; index++) {
    if (in_slots)
      generate(operands.items[index], top + index, slot(top + index));
    else
      push(&places, generate_operand(operands.items[index], &top));
  }
  deliver(target, expand(template, places, top, position));
}

// ---- Functions ----

void generate_function(Function *function, List parameters, const Expr *body) {
  Function *outer = current;
  size_t mark = scope_mark();
  current = function;
  for (size_t index = 0; index < parameters.count; index++)
    require_pattern(parameters.items[index], slot(index + 1), function);
  generate(body, function->arity + 1, RETURN);
  leave_scope(mark);
  current = outer;
}

static void generate_closure(Function *function, size_t top, const char *target) {
  size_t count = function->captured.count;
  if (count == 0) {
    deliver(target, closed_closure(function));
    return;
  }
  push(&current->used, function);
  for (size_t index = 0; index < count; index++)
    deliver(slot(top + index), place_of(function->captured.items[index]));
  deliver(target, format("dsr_make_closure(f, %zu, %s, %zu, %zu)", top, function->name,
                         function->arity, count));
}

static void generate_lambda(const Expr *expr, size_t top, const char *target) {
  Function *function = new_function("function", expr->function.parameters.count);
  generate_function(function, expr->function.parameters, expr->function.body);
  generate_closure(function, top, target);
}

// Readies the call `(Function _ -> body) ()` in the slots from `top` on.
static void generate_delayed(const Expr *body, size_t top) {
  Function *function = new_function("delayed", 1);
  generate_function(function, (List){0}, body);
  generate_closure(function, top, slot(top));
  deliver(slot(top + 1), "DSR_UNIT");
}

// The functions of a group capture each other before they all exist, so those fields are mended.
static void generate_recursive_group(List clauses, size_t top) {
  size_t mark = scope_mark();
  List functions = {0};
  for (size_t index = 0; index < clauses.count; index++) {
    const Clause *clause = clauses.items[index];
    Variable *variable = bind_name(clause->pattern->token, slot(top + index));
    variable->arity = clause->value->function.parameters.count;
    deliver(variable->place, "DSR_UNIT");
  }
  for (size_t index = 0; index < clauses.count; index++) {
    const Expr *value = ((const Clause *)clauses.items[index])->value;
    const Variable *variable = bound_at(mark + index);
    Function *function = new_function(variable->symbol->spelling, variable->arity);
    function->self = variable;
    generate_function(function, value->function.parameters, value->function.body);
    generate_closure(function, top + clauses.count, variable->place);
    push(&functions, function);
  }
  for (size_t index = 0; index < functions.count; index++) {
    const List *captured = &((const Function *)functions.items[index])->captured;
    for (size_t later = index + 1; later < functions.count; later++) {
      size_t field = index_of(captured, bound_at(mark + later));
      if (field < captured->count)
        line("dsr_store(&DSR_CAPTURED(f[%zu], %zu), f[%zu]);", top + index, field, top + later);
    }
  }
}

// ---- Calls ----

// Makes the call that is ready from slot `top` on. `callee` is null if nothing is known of it.
static void generate_call(const Variable *callee, size_t count, Position position, size_t top,
                          const char *target) {
  bool saturated = callee != NULL && callee->arity == count;
  if (target == RETURN && saturated && callee == current->self) {
    for (size_t index = 1; index <= count; index++)
      deliver(slot(index), slot(top + index));
    line("goto start;");
    current->loops = true;
  } else if (target == RETURN) {
    line("return dsr_tail_call(f, %zu, %zu, %s);", top, count, site_of(position));
  } else if (saturated && callee->code != NULL) {
    line("%s = dsr_call(f, %zu, %s, %s);", target, top, callee->code->name, site_of(position));
  } else {
    line("%s = dsr_apply(f, %zu, %zu, %s);", target, top, count, site_of(position));
  }
}

// In `f a b`, what `f a` does comes before b. So b joins the same call only if f is known to wait
// for it, or if it is an atom.
static void generate_apply(const Expr *expr, size_t top, const char *target) {
  const Expr *function = expr->apply.function;
  List arguments = expr->apply.arguments;
  const Variable *callee = function->kind == EXPR_VARIABLE ? resolve(function) : NULL;
  if (callee != NULL && callee->template != NULL && callee->arity == arguments.count) {
    generate_operation(callee->template, arguments, expr->position, top, target);
    return;
  }
  generate(function, top, slot(top));
  size_t count = 0;
  for (size_t index = 0; index < arguments.count; index++) {
    bool awaited = callee != NULL && count < callee->arity;
    if (count > 0 && !awaited && !is_atom(arguments.items[index])) {
      generate_call(callee, count, expr->position, top, slot(top));
      callee = NULL;
      count = 0;
    }
    count++;
    generate(arguments.items[index], top + count, slot(top + count));
  }
  generate_call(callee, count, expr->position, top, target);
}

// ---- Control ----

static void generate_indented(const Expr *expr, size_t top, const char *target) {
  indent(+1);
  generate(expr, top, target);
  indent(-1);
}

static void generate_if(const Expr *expr, size_t top, const char *target) {
  size_t above = top;
  const char *condition = generate_operand(expr->branch.condition, &above);
  line("if (dsr_is_true(%s, %s)) {", condition, site_of(expr->position));
  generate_indented(expr->branch.yes, top, target);
  line("} else {");
  generate_indented(expr->branch.no, top, target);
  line("}");
}

static void generate_let(const Expr *expr, size_t top, const char *target) {
  List clauses = expr->let.bindings.clauses;
  size_t mark = scope_mark();
  if (expr->let.bindings.recursive) {
    generate_recursive_group(clauses, top);
  } else {
    const Clause *clause = clauses.items[0];
    generate(clause->value, top, slot(top));
    require_pattern(clause->pattern, slot(top), clause);
    if (clause->pattern->kind == PATTERN_VARIABLE && clause->value->kind == EXPR_FUNCTION)
      bound_at(mark)->arity = clause->value->function.parameters.count;
  }
  generate(expr->let.body, top + clauses.count, target);
  leave_scope(mark);
}

// Tries each arm on the value in slot `top`. If none matches, it passes the value to `failure`.
static void generate_arms(const Expr *expr, const char *failure, size_t top, const char *target) {
  for (size_t index = 0; index < expr->match.arms.count; index++) {
    const Clause *arm = expr->match.arms.items[index];
    size_t mark = scope_mark();
    line("%sif (%s) {", index == 0 ? "" : "} else ", match_pattern(arm->pattern, slot(top), arm));
    generate_indented(arm->value, top + 1, target);
    leave_scope(mark);
  }
  line("} else {");
  indent(+1);
  deliver(target, format("%s(%s, %s)", failure, slot(top), site_of(expr->position)));
  indent(-1);
  line("}");
}

static void generate_try(const Expr *expr, size_t top, const char *target) {
  generate_delayed(expr->match.subject, top);
  line("if (dsr_try(f, %zu, 1, %s)) {", top, site_of(expr->position));
  indent(+1);
  generate_arms(expr, "dsr_raise", top, target);
  indent(-1);
  line("} else {");
  indent(+1);
  deliver(target, slot(top));
  indent(-1);
  line("}");
}

static void generate_in_place(const Expr *expr, size_t top, const char *target) {
  switch (expr->kind) {
  case EXPR_WORD:
  case EXPR_STRING:
  case EXPR_VARIABLE:
    deliver(target, generate_operand(expr, &top));
    break;
  case EXPR_FUNCTION:
    generate_lambda(expr, top, target);
    break;
  case EXPR_APPLY:
    generate_apply(expr, top, target);
    break;
  case EXPR_OPERATION:
    generate_operation(expr->operation.template, expr->operation.operands, expr->position, top,
                       target);
    break;
  case EXPR_SEQUENCE:
    generate(expr->sequence.first, top, slot(top));
    generate(expr->sequence.second, top, target);
    break;
  case EXPR_IF:
    generate_if(expr, top, target);
    break;
  case EXPR_LET:
    generate_let(expr, top, target);
    break;
  case EXPR_MATCH:
    generate(expr->match.subject, top, slot(top));
    generate_arms(expr, "dsr_no_match", top, target);
    break;
  case EXPR_TRY:
    generate_try(expr, top, target);
    break;
  }
}

void generate(const Expr *expr, size_t top, const char *target) {
  nest(expr->position);
  if (!is_atom(expr) &&
      (current->line_count > MAX_LINES || current->indentation > MAX_INDENTATION)) {
    generate_delayed(expr, top);
    generate_call(NULL, 1, expr->position, top, target);
  } else {
    generate_in_place(expr, top, target);
  }
  unnest();
}
