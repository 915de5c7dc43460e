// The grammar of patterns.
#include "syntax.h"

static Pattern *new_pattern(int kind, const Token *token, const char *word) {
  Pattern *pattern = NEW(Pattern);
  pattern->kind = kind;
  pattern->token = token;
  pattern->word = word;
  return pattern;
}

static Pattern *new_cons(Pattern *head, Pattern *tail) {
  Pattern *cons = new_pattern(PATTERN_BLOCK, head->token, block_header("DSR_CONS", 0, 2));
  push(&cons->fields, head);
  push(&cons->fields, tail);
  return cons;
}

static Pattern *new_constructed(const Token *name, Pattern *payload) {
  const char *kind = name->kind == TOKEN_TAG ? "DSR_VARIANT" : "DSR_EXCEPTION";
  Pattern *block = new_pattern(PATTERN_BLOCK, name, block_header(kind, name_number(name), 1));
  push(&block->fields, payload);
  return block;
}

// parenthesised = "(" ")" | "(" pattern ("," pattern)* (":" type)? ")"
static Pattern *parse_parenthesised(const Token *open) {
  if (consume(")"))
    return new_pattern(PATTERN_WORD, open, "DSR_UNIT");
  Pattern *tuple = new_pattern(PATTERN_BLOCK, open, NULL);
  do
    push(&tuple->fields, parse_pattern());
  while (consume(","));
  if (consume(":"))
    skip_type();
  expect(")");
  tuple->word = block_header("DSR_TUPLE", 0, tuple->fields.count);
  return tuple->fields.count == 1 ? tuple->fields.items[0] : tuple;
}

// list = "[" (pattern ";")* "]"        the last ";" is optional
static Pattern *parse_list(const Token *open) {
  List items = {0};
  while (!at("]")) {
    push(&items, parse_pattern());
    if (!consume(";"))
      break;
  }
  expect("]");
  Pattern *list = new_pattern(PATTERN_WORD, open, "DSR_NIL");
  while (items.count > 0)
    list = new_cons(items.items[--items.count], list);
  return list;
}

bool starts_simple_pattern(const Token *token) {
  return token->kind == TOKEN_NAME || token->kind == TOKEN_INTEGER || token->kind == TOKEN_STRING ||
         token->kind == TOKEN_TAG || token->kind == TOKEN_EXCEPTION ||
         is_one_of(token, "True False ( [ { -");
}

// simple-pattern = name | "-"? integer | string | "True" | "False" | tag | exception
//                | parenthesised | list
Pattern *parse_simple_pattern(void) {
  if (!starts_simple_pattern(peek(0)))
    unexpected("a pattern");
  const Token *token = advance();
  if (token->kind == TOKEN_NAME)
    return new_pattern(PATTERN_VARIABLE, token, NULL);
  if (token->kind == TOKEN_STRING)
    return new_pattern(PATTERN_STRING, token, NULL);
  if (token->kind == TOKEN_TAG)
    return new_pattern(PATTERN_WORD, token, tag_word(token));
  if (token->kind == TOKEN_EXCEPTION)
    return new_constructed(token, new_pattern(PATTERN_WORD, token, "DSR_UNIT"));
  if (token->kind == TOKEN_INTEGER)
    return new_pattern(PATTERN_WORD, token, integer_word(token->integer, false));
  if (is(token, "-"))
    return new_pattern(PATTERN_WORD, token,
                       integer_word(expect_kind(TOKEN_INTEGER, "an integer")->integer, true));
  if (is_one_of(token, "True False"))
    return new_pattern(PATTERN_WORD, token, is(token, "True") ? "DSR_TRUE" : "DSR_FALSE");
  if (is(token, "{"))
    refuse_full(token->position, "a record pattern");
  return is(token, "(") ? parse_parenthesised(token) : parse_list(token);
}

// constructed = (tag | exception) constructed | simple-pattern
static Pattern *parse_constructed(void) {
  if (!(at_kind(TOKEN_TAG) || at_kind(TOKEN_EXCEPTION)) || !starts_simple_pattern(peek(1)))
    return parse_simple_pattern();
  const Token *name = advance();
  nest(name->position);
  Pattern *payload = parse_constructed();
  unnest();
  return new_constructed(name, payload);
}

// pattern = constructed ("::" pattern)?
Pattern *parse_pattern(void) {
  nest(peek(0)->position);
  Pattern *pattern = parse_constructed();
  if (consume("::"))
    pattern = new_cons(pattern, parse_pattern());
  if (at("|"))
    refuse_full(peek(0)->position, "an or-pattern");
  unnest();
  return pattern;
}
