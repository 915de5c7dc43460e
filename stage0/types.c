// Types never change what a program does, so they are read and forgotten.
#include "syntax.h"

// record-type = "{" (name ":" type ";")* ".."? "}"        the last ";" is optional
static void skip_record_type(void) {
  expect("{");
  while (!at("}") && !consume("..")) {
    expect_kind(TOKEN_NAME, "a label");
    expect(":");
    skip_type();
    if (!consume(";"))
      break;
  }
  expect("}");
}

// variant-type = "|"? case ("|" case)*        case = tag ("Of" type)? | ".."
// The payload stops at the next case because "|" is no operator in a type.
static void skip_variant_type(void) {
  consume("|");
  do {
    if (consume(".."))
      return;
    expect_kind(TOKEN_TAG, "a tag");
    if (consume("Of"))
      skip_type();
  } while (consume("|"));
}

// type-name = name | "Ref" | Capitalised ("." name)?
static bool consume_type_name(void) {
  if (!at_kind(TOKEN_NAME) && !at_kind(TOKEN_CAPITALISED) && !at("Ref"))
    return false;
  if (advance()->kind == TOKEN_CAPITALISED && consume("."))
    expect_kind(TOKEN_NAME, "the name of a type");
  return true;
}

// applied-type = (type-variable | type-name | record-type | variant-type
//                 | "(" type ("," type)* ")") type-name*
static void skip_applied_type(void) {
  if (at_kind(TOKEN_TYPE_VARIABLE)) {
    advance();
  } else if (at("{")) {
    skip_record_type();
  } else if (at("|") || at_kind(TOKEN_TAG)) {
    skip_variant_type();
  } else if (consume("(")) {
    do
      skip_type();
    while (consume(","));
    expect(")");
  } else if (!consume_type_name()) {
    unexpected("a type");
  }
  while (consume_type_name())
    continue;
}

// type = applied-type (("*" | "->") applied-type)*
size_t skip_type(void) {
  size_t arrows = 0;
  nest(peek(0)->position);
  skip_applied_type();
  while (at("*") || at("->")) {
    arrows += is(advance(), "->");
    skip_applied_type();
  }
  unnest();
  return arrows;
}

// type-declaration = "Type" definition ("Also" definition)*
// definition = (type-variable | "(" type-variable ("," type-variable)* ")")? name "=" type
void skip_type_declaration(void) {
  expect("Type");
  do {
    if (at_kind(TOKEN_TYPE_VARIABLE)) {
      advance();
    } else if (consume("(")) {
      do
        expect_kind(TOKEN_TYPE_VARIABLE, "a type variable");
      while (consume(","));
      expect(")");
    }
    expect_kind(TOKEN_NAME, "the name of a type");
    expect("=");
    skip_type();
  } while (consume("Also"));
}
