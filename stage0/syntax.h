// The front end: source files, tokens, the syntax tree and modules.
// A seed should be short, so the tree already speaks C where that is easy: a constant is the C
// expression for its word, a constructor is a block header, and an operator is a C template.
#ifndef DSR0_SYNTAX_H
#define DSR0_SYNTAX_H

#include "support.h"

#include <stdint.h>

// ---- source.c ----

typedef struct {
  const char *path; // as opened, for compile errors
  size_t number;    // in the table of files, for run-time faults
  Text text;        // with no byte-order mark, and with LF for every line end
} Source;

typedef struct {
  const Source *source;
  size_t offset;
  size_t line;
  size_t column;
} Position;

// Reads a whole file, or standard input if `path` is null. On failure, errno says why.
bool read_file(const char *path, Text *contents);
const Source *make_source(const char *path, const char *name_in_faults, Text contents);
_Noreturn void refuse(Position position, const char *template, ...) PRINTF_LIKE(2);
_Noreturn void refuse_full(Position position, const char *feature);

// Every recursion over the program is bracketed by these, which keep the C stack within bounds.
void nest(Position position);
void unnest(void);

// ---- lexer.c ----

typedef enum {
  TOKEN_FIXED, // a keyword or punctuation
  TOKEN_NAME,
  TOKEN_CAPITALISED,
  TOKEN_TAG,
  TOKEN_EXCEPTION,
  TOKEN_TYPE_VARIABLE,
  TOKEN_INTEGER,
  TOKEN_STRING,
  TOKEN_END,
} TokenKind;

typedef struct {
  TokenKind kind;
  Position position;
  Symbol *symbol; // without any leading ` # or '
  uint64_t integer;
  Text string;
} Token;

// The last token is TOKEN_END.
List tokenize(const Source *source);

// ---- cursor.c: the parser's place among the tokens ----

void start_parsing(List tokens);
const Token *peek(size_t ahead);
const Token *advance(void);
bool is(const Token *token, const char *fixed);
bool is_one_of(const Token *token, const char *spaced_words);
bool at(const char *fixed);
bool at_kind(TokenKind kind);
bool consume(const char *fixed);
void expect(const char *fixed);
const Token *expect_kind(TokenKind kind, const char *description);
_Noreturn void unexpected(const char *wanted);
// Refuses a name that `collection` has had before.
void require_distinct(const Token *name, const void *collection, const char *description);

// ---- layout.c: values and positions as C expressions, and the tables that they index ----

const char *integer_word(uint64_t magnitude, bool negative);
const char *tag_word(const Token *tag);
size_t name_number(const Token *name);
const char *block_header(const char *kind, size_t shape, size_t size);
const char *record_header(List labels);
size_t file_number(const char *name);
const char *site_of(Position position);
const char *quoted(const char *bytes, size_t length);
void write_tables(Text *output, size_t global_count);

// ---- operators.c ----

typedef struct {
  const char *spelling;
  enum { PREFIX, ASSIGNMENT, DISJUNCTION, CONJUNCTION, COMPARISON, CONS, SUM, PRODUCT } level;
  // $1 to $5 stand for the operands, $s for the site, and $f for "frame, top". A template that
  // names no operand finds them all in the slots from frame[top] on.
  const char *template;
} Operator;

const Operator *find_prefix_operator(const Token *token);
const Operator *find_binary_operator(const Token *token);
bool groups_to_the_right(const Operator *binary);
const char *primitive_template(const char *name, size_t arity);

// ---- types.c ----

// Skips a type, and gives the number of its outermost arrows.
size_t skip_type(void);
void skip_type_declaration(void);

// ---- patterns.c ----

typedef struct {
  enum { PATTERN_VARIABLE, PATTERN_WORD, PATTERN_STRING, PATTERN_BLOCK } kind;
  const Token *token; // the first; so the variable, or the string
  const char *word;   // the immediate, or the block's header
  List fields;        // of Pattern
} Pattern;

Pattern *parse_pattern(void);
Pattern *parse_simple_pattern(void);
bool starts_simple_pattern(const Token *token);

// ---- expressions.c ----

typedef struct Expr Expr;

typedef struct {
  Pattern *pattern;
  Expr *value; // of a binding; or the body of an arm
} Clause;

typedef struct {
  bool recursive; // then each pattern is a variable, and each value a function
  List clauses;
} Bindings;

struct Expr {
  enum {
    EXPR_WORD,
    EXPR_STRING,
    EXPR_VARIABLE,
    EXPR_FUNCTION,
    EXPR_APPLY,
    EXPR_OPERATION,
    EXPR_SEQUENCE,
    EXPR_IF,
    EXPR_LET,
    EXPR_MATCH,
    EXPR_TRY,
  } kind;
  Position position;
  union {
    const char *word;
    Text string;
    struct {
      const Token *module; // or null
      const Token *name;
    } variable;
    struct {
      List parameters;
      Expr *body;
    } function;
    struct {
      Expr *function;
      List arguments;
    } apply;
    struct {
      const char *template;
      List operands;
    } operation;
    struct {
      Expr *first;
      Expr *second;
    } sequence;
    struct {
      Expr *condition;
      Expr *yes;
      Expr *no;
    } branch;
    struct {
      Bindings bindings;
      Expr *body;
    } let;
    struct {
      Expr *subject;
      List arms;
    } match; // also for Try
  };
};

Expr *new_expr(int kind, Position position);
Expr *new_word(Position position, const char *word);
// `second` may be null.
Expr *new_operation(Position position, const char *template, Expr *first, Expr *second);
Expr *new_block(Position position, const char *header, List fields);
Expr *parse_expression(void);
// Parses what follows `Let`, up to any `In`.
Bindings parse_bindings(void);

// ---- atoms.c ----

Expr *parse_atom(void);
bool starts_atom(const Token *token);
// An expression directly inside { } or [ ], which a `;` ends.
Expr *parse_item(void);

// ---- phrases.c ----

typedef struct Module Module;

typedef struct {
  enum { PHRASE_LET, PHRASE_EXPRESSION, PHRASE_IMPORT, PHRASE_EXTERNAL } kind;
  bool is_private;
  union {
    Bindings bindings;
    Expr *expression;
    struct {
      List path; // of Token
      const Token *name;
      Module *module;
    } import;
    struct {
      const Token *name;
      const Token *symbol;
      size_t arity;
    } external;
  };
} Phrase;

List parse_phrases(const Source *source);

// ---- modules.c ----

struct Module {
  const Source *source;
  const char *identity; // equal for two paths to one file
  bool in_library;
  List phrases;
};

// Gives the modules in the order in which they run: the prelude first, and the main file last.
List load_program(const char *main_path, List search_folders, const char *library_folder);
// Null if there is no such file.
const char *file_identity(const char *path);

#endif
