// The grammar of the expressions that bind tightest: literals, names and whatever is in brackets.
#include "syntax.h"

// A block must fit in the nursery.
enum { MAX_FIELDS = 100000 };

Expr *new_expr(int kind, Position position) {
  Expr *expr = NEW(Expr);
  expr->kind = kind;
  expr->position = position;
  return expr;
}

Expr *new_word(Position position, const char *word) {
  Expr *expr = new_expr(EXPR_WORD, position);
  expr->word = word;
  return expr;
}

Expr *new_operation(Position position, const char *template, Expr *first, Expr *second) {
  Expr *expr = new_expr(EXPR_OPERATION, position);
  expr->operation.template = template;
  push(&expr->operation.operands, first);
  if (second != NULL)
    push(&expr->operation.operands, second);
  return expr;
}

Expr *new_block(Position position, const char *header, List fields) {
  if (fields.count > MAX_FIELDS)
    refuse(position, "a tuple or record may have at most %d items", MAX_FIELDS);
  Expr *expr = new_expr(EXPR_OPERATION, position);
  expr->operation.template = format("dsr_make($f, %s)", header);
  expr->operation.operands = fields;
  return expr;
}

static Expr *new_variable(const Token *module, const Token *name) {
  Expr *expr = new_expr(EXPR_VARIABLE, (module != NULL ? module : name)->position);
  expr->variable.module = module;
  expr->variable.name = name;
  return expr;
}

// qualified = Capitalised "." name
static Expr *parse_qualified(const Token *module) {
  if (!consume("."))
    refuse(module->position, "`%s` is not a keyword, and a module's name is followed by `.`",
           module->symbol->spelling);
  return new_variable(module, expect_kind(TOKEN_NAME, "a name"));
}

// parenthesised = "(" ")" | "(" expression ("," expression)* (":" type)? ")"
static Expr *parse_parenthesised(Position open) {
  if (consume(")"))
    return new_word(open, "DSR_UNIT");
  List items = {0};
  do
    push(&items, parse_expression());
  while (consume(","));
  if (consume(":"))
    skip_type();
  expect(")");
  if (items.count > 1)
    return new_block(open, block_header("DSR_TUPLE", 0, items.count), items);
  Expr *inner = items.items[0];
  inner->position = open;
  return inner;
}

// list = "[" (item ";")* "]"        the last ";" is optional
static Expr *parse_list(Position open) {
  List items = {0};
  while (!at("]")) {
    push(&items, parse_item());
    if (!consume(";"))
      break;
  }
  expect("]");
  Expr *list = new_word(open, "DSR_NIL");
  while (items.count > 0)
    list = new_operation(open, "dsr_cons($f, $s)", items.items[--items.count], list);
  return list;
}

// record = "{" (name ("=" item)? ";")* "}"        the last ";" is optional
static Expr *parse_record(Position open) {
  if (!at("}") && !(at_kind(TOKEN_NAME) && is_one_of(peek(1), "= ; }"))) {
    Position start = peek(0)->position;
    parse_item();
    if (at("With"))
      refuse_full(peek(0)->position, "the record update `{r With ..}`");
    refuse(start, "expected a label and `=`");
  }
  List labels = {0};
  List fields = {0};
  while (!at("}")) {
    const Token *label = expect_kind(TOKEN_NAME, "a label");
    push(&labels, label);
    push(&fields, consume("=") ? parse_item() : new_variable(NULL, label));
    if (!consume(";"))
      break;
  }
  expect("}");
  for (size_t index = 0; index < labels.count; index++)
    require_distinct(labels.items[index], labels.items, "record");
  return new_block(open, record_header(labels), fields);
}

// empty-array = "[|" "|]"
static Expr *parse_empty_array(Position open) {
  if (!consume("|]"))
    refuse_full(open, "an array literal with items");
  return new_block(open, block_header("DSR_ARRAY", 0, 0), (List){0});
}

bool starts_atom(const Token *token) {
  return token->kind == TOKEN_NAME || token->kind == TOKEN_CAPITALISED ||
         token->kind == TOKEN_INTEGER || token->kind == TOKEN_STRING || token->kind == TOKEN_TAG ||
         is_one_of(token, "True False ( [ [| { While For");
}

// primary = name | qualified | integer | string | tag | "True" | "False"
//         | parenthesised | list | record | empty-array
static Expr *parse_primary(void) {
  if (!starts_atom(peek(0)) || at("While") || at("For"))
    unexpected("an expression");
  const Token *token = advance();
  Position position = token->position;
  if (token->kind == TOKEN_NAME)
    return new_variable(NULL, token);
  if (token->kind == TOKEN_CAPITALISED)
    return parse_qualified(token);
  if (token->kind == TOKEN_INTEGER)
    return new_word(position, integer_word(token->integer, false));
  if (token->kind == TOKEN_TAG)
    return new_word(position, tag_word(token));
  if (token->kind == TOKEN_STRING) {
    Expr *literal = new_expr(EXPR_STRING, position);
    literal->string = token->string;
    return literal;
  }
  if (is_one_of(token, "True False"))
    return new_word(position, is(token, "True") ? "DSR_TRUE" : "DSR_FALSE");
  if (is(token, "("))
    return parse_parenthesised(position);
  if (is(token, "["))
    return parse_list(position);
  return is(token, "{") ? parse_record(position) : parse_empty_array(position);
}

// atom = primary ("." name | "." "(" expression ")" | "." "[" expression "]")*
Expr *parse_atom(void) {
  Position start = peek(0)->position;
  Expr *expr = parse_primary();
  while (consume(".")) {
    if (consume("(")) {
      expr = new_operation(start, primitive_template("array_get", 2), expr, parse_expression());
      expect(")");
    } else if (consume("[")) {
      expr = new_operation(start, primitive_template("string_get", 2), expr, parse_expression());
      expect("]");
    } else {
      size_t label = name_number(expect_kind(TOKEN_NAME, "a label"));
      expr = new_operation(start, format("dsr_select($1, %zu, $s)", label), expr, NULL);
    }
  }
  return expr;
}
