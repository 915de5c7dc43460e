// Each operator, with its precedence and its meaning in terms of runtime/portable.h.
#include "syntax.h"

static const Operator operators[] = {
    {"Not", PREFIX, "dsr_not($1, $s)"},
    {"Ref", PREFIX, "dsr_make($f, DSR_MAKE_HEADER(DSR_CELL, 0, 1))"},
    {"!", PREFIX, "dsr_load($1, $s)"},
    {"-", PREFIX, "DSR_ARITHMETIC(DSR_INT(0), -, $1, $s)"},
    {":=", ASSIGNMENT, "dsr_assign($1, $2, $s)"},
    {"<-", ASSIGNMENT, "(dsr_pause($f, $s), dsr_primitive_array_set($1, $2, $3))"},
    {"Or", DISJUNCTION, "dsr_or($1, $2, $s)"},
    {"||", DISJUNCTION, NULL}, // parsed as an If
    {"And", CONJUNCTION, "dsr_and($1, $2, $s)"},
    {"&&", CONJUNCTION, NULL},
    {"=", COMPARISON, "dsr_equal($f, $1, $2, $s)"},
    {"<>", COMPARISON, "DSR_BOOL(dsr_equal($f, $1, $2, $s) == DSR_FALSE)"},
    {"<", COMPARISON, "DSR_BOOL(DSR_ORDERED($1, <, $2, $s))"},
    {"<=", COMPARISON, "DSR_BOOL(DSR_ORDERED($1, <=, $2, $s))"},
    {">", COMPARISON, "DSR_BOOL(DSR_ORDERED($1, >, $2, $s))"},
    {">=", COMPARISON, "DSR_BOOL(DSR_ORDERED($1, >=, $2, $s))"},
    {"::", CONS, "dsr_cons($f, $s)"},
    {"^", CONS, "(dsr_pause($f, $s), dsr_primitive_string_append($1, $2))"},
    {"+", SUM, "DSR_ARITHMETIC($1, +, $2, $s)"},
    {"-", SUM, "DSR_ARITHMETIC($1, -, $2, $s)"},
    {"*", PRODUCT, "dsr_multiply($1, $2, $s)"},
    {"/", PRODUCT, "dsr_divide($1, $2, $s)"},
    {"%", PRODUCT, "dsr_remainder($1, $2, $s)"},
};

static const Operator *find_operator(const Token *token, bool prefix) {
  for (size_t index = 0; index < COUNT(operators); index++)
    if ((operators[index].level == PREFIX) == prefix && is(token, operators[index].spelling))
      return &operators[index];
  return NULL;
}

const Operator *find_prefix_operator(const Token *token) {
  return find_operator(token, true);
}

const Operator *find_binary_operator(const Token *token) {
  return find_operator(token, false);
}

bool groups_to_the_right(const Operator *binary) {
  return binary->level < COMPARISON || binary->level == CONS;
}

const char *primitive_template(const char *name, size_t arity) {
  Text text = {0};
  add(&text, "(dsr_pause($f, $s), dsr_primitive_%s($1", name);
  for (size_t operand = 2; operand <= arity; operand++)
    add(&text, ", $%zu", operand);
  add(&text, "))");
  return text.bytes;
}
