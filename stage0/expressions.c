// The grammar of expressions, from the tightest operators to the loosest forms.
#include "syntax.h"

#include <string.h>

// A closure's header has room for this many.
enum { MAX_PARAMETERS = 127 };

// Directly inside { } and [ ], a ";" ends the item. The last part of a form inherits that.
typedef enum { IN_SEQUENCE, IN_ITEM } Context;

static Expr *parse_sequence(Context context);
static Expr *parse_statement(Context context);

static Expr *new_if(Position position, Expr *condition, Expr *yes, Expr *no) {
  Expr *expr = new_expr(EXPR_IF, position);
  expr->branch.condition = condition;
  expr->branch.yes = yes;
  expr->branch.no = no;
  return expr;
}

static Expr *new_sequence(Expr *first, Expr *second) {
  Expr *expr = new_expr(EXPR_SEQUENCE, first->position);
  expr->sequence.first = first;
  expr->sequence.second = second;
  return expr;
}

static Expr *new_constructed(const Token *name, const char *kind, Expr *payload) {
  List fields = {0};
  push(&fields, payload);
  return new_block(name->position, block_header(kind, name_number(name), 1), fields);
}

static bool starts_argument(const Token *token) {
  return starts_atom(token) || is(token, "!");
}

// argument = "!" argument | atom
static Expr *parse_argument(void) {
  if (!at("!"))
    return parse_atom();
  const Token *bang = advance();
  nest(bang->position);
  Expr *cell = parse_argument();
  unnest();
  return new_operation(bang->position, find_prefix_operator(bang)->template, cell, NULL);
}

// application = (tag argument | atom) argument*
static Expr *parse_application(void) {
  const Token *first = peek(0);
  Expr *apply = new_expr(EXPR_APPLY, first->position);
  if (first->kind == TOKEN_TAG && starts_argument(peek(1))) {
    advance();
    apply->apply.function = new_constructed(first, "DSR_VARIANT", parse_argument());
  } else {
    apply->apply.function = parse_atom();
  }
  while (starts_argument(peek(0)))
    push(&apply->apply.arguments, parse_argument());
  if (is_one_of(peek(0), "Not Ref Fun Function If Match Try Raise"))
    refuse(peek(0)->position, "an argument that starts with `%s` needs parentheses around it",
           peek(0)->symbol->spelling);
  return apply->apply.arguments.count == 0 ? apply->apply.function : apply;
}

// parameters = simple-pattern+
static Expr *parse_parameters(Position position) {
  Expr *function = new_expr(EXPR_FUNCTION, position);
  do
    push(&function->function.parameters, parse_simple_pattern());
  while (starts_simple_pattern(peek(0)));
  if (function->function.parameters.count > MAX_PARAMETERS)
    refuse(position, "dsr0 allows a function at most %d parameters", MAX_PARAMETERS);
  return function;
}

// binding = (name parameters | pattern) (":" type)? "=" expression
static Clause *parse_binding(void) {
  Clause *binding = NEW(Clause);
  Expr *function = NULL;
  if (at_kind(TOKEN_NAME) && starts_simple_pattern(peek(1))) {
    binding->pattern = parse_simple_pattern();
    function = parse_parameters(binding->pattern->token->position);
  } else {
    binding->pattern = parse_pattern();
  }
  if (consume(":"))
    skip_type();
  expect("=");
  binding->value = parse_expression();
  if (function != NULL) {
    function->function.body = binding->value;
    binding->value = function;
  }
  return binding;
}

// bindings = binding | "Rec" binding ("Also" binding)*
Bindings parse_bindings(void) {
  Bindings bindings = {.recursive = consume("Rec")};
  do
    push(&bindings.clauses, parse_binding());
  while (bindings.recursive && consume("Also"));
  for (size_t index = 0; bindings.recursive && index < bindings.clauses.count; index++) {
    const Clause *binding = bindings.clauses.items[index];
    if (binding->pattern->kind != PATTERN_VARIABLE)
      refuse(binding->pattern->token->position, "`Let Rec` binds names, not patterns");
    if (binding->value->kind != EXPR_FUNCTION)
      refuse_full(binding->pattern->token->position, "`Let Rec` of a value that is no function");
    require_distinct(binding->pattern->token, bindings.clauses.items, "group");
  }
  return bindings;
}

// let = "Let" bindings "In" sequence
static Expr *parse_let(Context context) {
  Expr *expr = new_expr(EXPR_LET, advance()->position);
  expr->let.bindings = parse_bindings();
  expect("In");
  expr->let.body = parse_sequence(context);
  return expr;
}

// function = ("Function" | "Fun") parameters "->" sequence
static Expr *parse_function(Context context) {
  Expr *expr = parse_parameters(advance()->position);
  expect("->");
  expr->function.body = parse_sequence(context);
  return expr;
}

// match = ("Match" | "Try") expression "With" "|"? arm ("|" arm)*
// arm = pattern "->" sequence
static Expr *parse_match(Context context) {
  const Token *keyword = advance();
  Expr *expr = new_expr(is(keyword, "Try") ? EXPR_TRY : EXPR_MATCH, keyword->position);
  expr->match.subject = parse_expression();
  expect("With");
  consume("|");
  do {
    Clause *arm = NEW(Clause);
    arm->pattern = parse_pattern();
    expect("->");
    arm->value = parse_sequence(context);
    push(&expr->match.arms, arm);
  } while (consume("|"));
  return expr;
}

// if = "If" expression "Then" statement ("Else" statement)?
static Expr *parse_if(Context context) {
  advance();
  Position position = peek(0)->position;
  Expr *condition = parse_expression();
  expect("Then");
  Expr *yes = parse_statement(context);
  if (consume("Else"))
    return new_if(position, condition, yes, parse_statement(context));
  Expr *unit = new_word(position, "DSR_UNIT");
  return new_if(position, condition, new_sequence(yes, unit), unit);
}

// After `Raise #Name`, a `Let` with no `In`, or at the left margin, is the next phrase.
static bool at_let_with_in(void) {
  size_t open = 0;
  for (size_t ahead = 0; peek(ahead)->kind != TOKEN_END && !is(peek(ahead), ";;"); ahead++) {
    open += is(peek(ahead), "Let");
    if (is(peek(ahead), "In") && --open == 0)
      return true;
  }
  return false;
}

static bool at_payload(void) {
  if (at("Let"))
    return peek(0)->position.column > 1 && at_let_with_in();
  return starts_atom(peek(0)) || is_one_of(peek(0), "Not Ref ! - Fun Function If Match Try Raise");
}

// raise = "Raise" (exception statement? | statement)
static Expr *parse_raise(Context context) {
  Position position = advance()->position;
  Expr *exception;
  if (at_kind(TOKEN_EXCEPTION)) {
    const Token *name = advance();
    Expr *payload = at_payload() ? parse_statement(context) : new_word(position, "DSR_UNIT");
    exception = new_constructed(name, "DSR_EXCEPTION", payload);
  } else {
    exception = parse_statement(context);
  }
  return new_operation(position, "dsr_raise($1, $s)", exception, NULL);
}

// operand = prefix-operator operand | let | function | match | if | raise | application
static Expr *parse_operand(Context context) {
  const Token *first = peek(0);
  const Operator *prefix = find_prefix_operator(first);
  Expr *expr;
  nest(first->position);
  if (prefix != NULL) {
    advance();
    expr = new_operation(first->position, prefix->template, parse_operand(context), NULL);
  } else if (at("Let")) {
    expr = parse_let(context);
  } else if (at("Function") || at("Fun")) {
    expr = parse_function(context);
  } else if (at("Match") || at("Try")) {
    expr = parse_match(context);
  } else if (at("If")) {
    expr = parse_if(context);
  } else {
    expr = at("Raise") ? parse_raise(context) : parse_application();
  }
  unnest();
  return expr;
}

static Expr *new_binary(Position position, const Token *token, Expr *left, Expr *right) {
  const char *template = find_binary_operator(token)->template;
  if (is(token, "&&"))
    return new_if(position, left, right, new_word(position, "DSR_FALSE"));
  if (is(token, "||"))
    return new_if(position, left, new_word(position, "DSR_TRUE"), right);
  if (!is(token, "<-"))
    return new_operation(position, template, left, right);
  if (left->kind != EXPR_OPERATION ||
      strcmp(left->operation.template, primitive_template("array_get", 2)) != 0)
    refuse(token->position, "the left side of `<-` must be an array item, `a.(i)`");
  left->operation.template = template;
  push(&left->operation.operands, right);
  return left;
}

// binary = operand (operator binary)*        for the operators of `level` and tighter ones
static Expr *parse_binary(Context context, int level) {
  Position start = peek(0)->position;
  Expr *left = parse_operand(context);
  for (;;) {
    const Operator *binary = find_binary_operator(peek(0));
    if (binary == NULL || (int)binary->level < level)
      return left;
    const Token *token = advance();
    nest(token->position);
    Expr *right = parse_binary(context, (int)binary->level + !groups_to_the_right(binary));
    unnest();
    left = new_binary(start, token, left, right);
  }
}

// statement = binary
static Expr *parse_statement(Context context) {
  return parse_binary(context, ASSIGNMENT);
}

// sequence = statement (";" sequence)?        a last ";" is allowed before ")"
static Expr *parse_sequence(Context context) {
  Expr *first = parse_statement(context);
  if (context == IN_ITEM || !consume(";") || at(")"))
    return first;
  nest(first->position);
  Expr *second = parse_sequence(context);
  unnest();
  return new_sequence(first, second);
}

Expr *parse_expression(void) {
  return parse_sequence(IN_SEQUENCE);
}

Expr *parse_item(void) {
  return parse_sequence(IN_ITEM);
}
