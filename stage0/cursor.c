// The parser's place among the tokens of one file.
#include "syntax.h"

#include <string.h>

static List tokens;
static size_t next;

// The tokens that only Full has a use for. Meeting one is always the first sign of that feature.
static const struct {
  const char *spelling;
  const char *feature;
} full_tokens[] = {
    {"When", "a `When` guard"}, {"As", "`As` in a pattern"}, {"While", "a `While` loop"},
    {"For", "a `For` loop"},    {"|>", "the operator `|>`"},
};

void start_parsing(List new_tokens) {
  tokens = new_tokens;
  next = 0;
}

const Token *peek(size_t ahead) {
  return tokens.items[next + ahead < tokens.count ? next + ahead : tokens.count - 1];
}

const Token *advance(void) {
  const Token *token = peek(0);
  next++;
  return token;
}

bool is(const Token *token, const char *fixed) {
  return token->kind == TOKEN_FIXED && strcmp(token->symbol->spelling, fixed) == 0;
}

bool is_one_of(const Token *token, const char *spaced_words) {
  if (token->kind != TOKEN_FIXED)
    return false;
  const char *spelling = token->symbol->spelling;
  for (const char *word = spaced_words; *word != '\0'; word += strspn(word, " ")) {
    size_t length = strcspn(word, " ");
    if (strncmp(word, spelling, length) == 0 && spelling[length] == '\0')
      return true;
    word += length;
  }
  return false;
}

bool at(const char *fixed) {
  return is(peek(0), fixed);
}

bool at_kind(TokenKind kind) {
  return peek(0)->kind == kind;
}

bool consume(const char *fixed) {
  if (!at(fixed))
    return false;
  advance();
  return true;
}

void expect(const char *fixed) {
  if (!consume(fixed))
    unexpected(format("`%s`", fixed));
}

const Token *expect_kind(TokenKind kind, const char *description) {
  if (!at_kind(kind))
    unexpected(description);
  return advance();
}

static const char *describe(const Token *token) {
  switch (token->kind) {
  case TOKEN_END:
    return "the end of the file";
  case TOKEN_INTEGER:
    return "an integer";
  case TOKEN_STRING:
    return "a string";
  case TOKEN_TAG:
    return "a tag";
  case TOKEN_EXCEPTION:
    return "an exception name";
  case TOKEN_TYPE_VARIABLE:
    return "a type variable";
  default:
    return format("`%s`", token->symbol->spelling);
  }
}

_Noreturn void unexpected(const char *wanted) {
  for (size_t index = 0; index < COUNT(full_tokens); index++)
    if (at(full_tokens[index].spelling))
      refuse_full(peek(0)->position, full_tokens[index].feature);
  refuse(peek(0)->position, "expected %s, but found %s", wanted, describe(peek(0)));
}

void require_distinct(const Token *name, const void *collection, const char *description) {
  if (name->symbol->last_seen_in == collection)
    refuse(name->position, "`%s` appears twice in this %s", name->symbol->spelling, description);
  name->symbol->last_seen_in = collection;
}
