// The grammar of files.
#include "syntax.h"

// import = "Import" Capitalised ("." Capitalised)* ("As" Capitalised)?
static void parse_import(Phrase *phrase) {
  phrase->kind = PHRASE_IMPORT;
  do {
    phrase->import.name = expect_kind(TOKEN_CAPITALISED, "the name of a module");
    push(&phrase->import.path, phrase->import.name);
  } while (consume("."));
  if (consume("As"))
    phrase->import.name = expect_kind(TOKEN_CAPITALISED, "a capitalised name");
}

// external = "External" name ":" type "=" string
static void parse_external(Phrase *phrase) {
  phrase->kind = PHRASE_EXTERNAL;
  phrase->external.name = expect_kind(TOKEN_NAME, "a name");
  expect(":");
  phrase->external.arity = skip_type();
  expect("=");
  phrase->external.symbol = expect_kind(TOKEN_STRING, "a symbol in quotes");
  if (string_of(&phrase->external.symbol->string)[0] != '%')
    refuse_full(phrase->external.symbol->position, "`External` of a C function");
}

// let-phrase = "Let" bindings ("In" expression)?
static void parse_let_phrase(Phrase *phrase) {
  Position position = peek(0)->position;
  expect("Let");
  Bindings bindings = parse_bindings();
  if (phrase->is_private || !consume("In")) {
    phrase->kind = PHRASE_LET;
    phrase->bindings = bindings;
    return;
  }
  phrase->kind = PHRASE_EXPRESSION;
  phrase->expression = new_expr(EXPR_LET, position);
  phrase->expression->let.bindings = bindings;
  phrase->expression->let.body = parse_expression();
}

// phrase = import | "Private"? (external | let-phrase) | expression
static Phrase *parse_phrase(void) {
  Phrase *phrase = NEW(Phrase);
  if (consume("Import")) {
    parse_import(phrase);
    return phrase;
  }
  phrase->is_private = consume("Private");
  if (consume("External")) {
    parse_external(phrase);
  } else if (phrase->is_private || at("Let")) {
    parse_let_phrase(phrase);
  } else {
    phrase->kind = PHRASE_EXPRESSION;
    phrase->expression = parse_expression();
  }
  return phrase;
}

// exception-declaration = "Exception" exception ("Of" type)?
static void skip_exception_declaration(void) {
  expect("Exception");
  expect_kind(TOKEN_EXCEPTION, "an exception name, such as `#Empty`");
  if (consume("Of"))
    skip_type();
}

// file = (phrase | type-declaration | exception-declaration | ";;")*
List parse_phrases(const Source *source) {
  List phrases = {0};
  start_parsing(tokenize(source));
  while (!at_kind(TOKEN_END)) {
    if (consume(";;"))
      continue;
    if (at("Type"))
      skip_type_declaration();
    else if (at("Exception"))
      skip_exception_declaration();
    else
      push(&phrases, parse_phrase());
    if (!at_kind(TOKEN_END) && !is_one_of(peek(0), ";; Let Private Type Exception Import External"))
      unexpected("`;;` or a declaration");
  }
  return phrases;
}
