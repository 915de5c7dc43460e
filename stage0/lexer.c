// From characters to tokens. A zero byte follows the text, so looking one byte ahead is safe.
#include "syntax.h"

#include <ctype.h>
#include <string.h>

#define LARGEST_INTEGER (((uint64_t)1 << 62) - 1)
enum { NOT_UTF8 = -1 };

static const char keywords[] =
    " And Else False Fun Function If In Let Not Or Rec Ref Then True Also As Do Done Downto"
    " Exception External For Import Match Of Private Raise To Try Type When While With ";

// Longer spellings come first.
static const char *const punctuation[] = {";;", "->", "<-", ":=", "::", "<>", "<=", ">=", "|>",
                                          "||", "&&", "[|", "|]", "..", "(",  ")",  "{",  "}",
                                          "[",  "]",  ";",  ",",  ".",  ":",  "|",  "=",  "<",
                                          ">",  "+",  "-",  "*",  "/",  "%",  "^",  "!"};

static const struct {
  int code;
  const char *name;
  const char *ascii;
} typeset_characters[] = {
    {0x2192, "an arrow", "->"},
    {0x2212, "a minus sign", "-"},
    {0x2013, "a dash", "-"},
    {0x2018, "a curly quote", "'"},
    {0x2019, "a curly quote", "'"},
    {0x201c, "a curly quotation mark", "\""},
    {0x201d, "a curly quotation mark", "\""},
};

static Position here;

static const char *rest(void) {
  return string_of(&here.source->text) + here.offset;
}

static int current(void) {
  return (unsigned char)*rest();
}

static bool at_end(void) {
  return here.offset >= here.source->text.length;
}

static bool looking_at(const char *prefix) {
  return strncmp(rest(), prefix, strlen(prefix)) == 0;
}

static void skip(size_t bytes) {
  for (; bytes > 0 && !at_end(); bytes--, here.offset++) {
    if (current() == '\n') {
      here.line++;
      here.column = 1;
    } else if ((current() & 0xc0) != 0x80) {
      here.column++;
    }
  }
}

static size_t character_length(void) {
  return current() < 0x80 ? 1 : current() < 0xe0 ? 2 : current() < 0xf0 ? 3 : 4;
}

static int character(void) {
  if (current() < 0x80)
    return current();
  if (current() < 0xc2 || current() > 0xf4)
    return NOT_UTF8;
  int code = current() & (0x7f >> character_length());
  for (size_t index = 1; index < character_length(); index++) {
    if ((rest()[index] & 0xc0) != 0x80)
      return NOT_UTF8;
    code = code << 6 | (rest()[index] & 0x3f);
  }
  // UTF-8 has no surrogates, and one spelling for everything else.
  static const int least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
  return code < least[character_length()] || code > 0x10ffff || is_surrogate ? NOT_UTF8 : code;
}

// Beyond ASCII, all is a letter but these blocks of punctuation, symbols and controls.
static const struct {
  int first;
  int last;
} non_letters[] = {
    {0x80, 0xa9},     {0xab, 0xb4},     {0xb6, 0xb9},     {0xbb, 0xbf},       {0xd7, 0xd7},
    {0xf7, 0xf7},     {0x2000, 0x208f}, {0x20a0, 0x20ff}, {0x2150, 0x2bff},   {0x2e00, 0x2e7f},
    {0x3000, 0x3004}, {0x3008, 0x3020}, {0xe000, 0xf8ff}, {0xfe00, 0xfe6f},   {0xfeff, 0xff20},
    {0xff3b, 0xff40}, {0xff5b, 0xff65}, {0xffe0, 0xffff}, {0x1f000, 0x1faff}, {0xe0000, 0x10ffff},
};

static bool is_letter(int code) {
  if (code < 0x80)
    return code == '_' || (code != NOT_UTF8 && isalpha(code));
  for (size_t index = 0; index < COUNT(non_letters); index++)
    if (non_letters[index].first <= code && code <= non_letters[index].last)
      return false;
  return true;
}

static bool is_no_break_space(int code) {
  return code == 0xa0 || code == 0x2007 || code == 0x202f;
}

static bool at_word_character(void) {
  return is_letter(character()) || isdigit(current()) || current() == '\'';
}

static void skip_block_comment(void) {
  Position start = here;
  for (skip(2); !looking_at("*)"); skip(1))
    if (at_end())
      refuse(start, "this comment is never closed");
  skip(2);
}

static void skip_blanks(void) {
  for (;;) {
    if (isspace(current()) || is_no_break_space(character())) {
      skip(character_length());
    } else if (looking_at("(*")) {
      skip_block_comment();
    } else if (looking_at("//")) {
      while (!at_end() && current() != '\n')
        skip(1);
    } else {
      return;
    }
  }
}

// word = letter (letter | digit | "'")*
static void read_word(Token *token, TokenKind kind) {
  const char *start = rest();
  if (!is_letter(character()))
    refuse(token->position, "expected a name directly after `%c`", start[-1]);
  while (at_word_character())
    skip(character_length());
  token->kind = kind;
  token->symbol = intern(start, (size_t)(rest() - start));
}

static int digit_value(int byte) {
  return isdigit(byte) ? byte - '0' : isxdigit(byte) ? tolower(byte) - 'a' + 10 : 16;
}

// integer = digit (digit | "_")* | "0x" hex (hex | "_")*
static void read_integer(Token *token) {
  int base = 10;
  if ((looking_at("0x") || looking_at("0X")) && isxdigit((unsigned char)rest()[2])) {
    base = 16;
    skip(2);
  }
  token->kind = TOKEN_INTEGER;
  for (; current() == '_' || digit_value(current()) < base; skip(1)) {
    if (current() == '_')
      continue;
    uint64_t digit = (uint64_t)digit_value(current());
    if (token->integer > (LARGEST_INTEGER - digit) / (uint64_t)base)
      refuse(token->position, "this integer is too large; the largest is 4611686018427387903");
    token->integer = token->integer * (uint64_t)base + digit;
  }
  if (at_word_character())
    refuse(token->position, "a number and the word after it need a space between them");
}

// byte = any byte but "\" | "\" ("n" | "t" | "r" | "\" | '"' | "'" | "x" hex hex)
static int read_byte(void) {
  static const char letters[] = "ntr\\\"'";
  static const char meanings[] = "\n\t\r\\\"'";
  const unsigned char *bytes = (const unsigned char *)rest();
  if (bytes[0] != '\\') {
    skip(1);
    return bytes[0];
  }
  if (bytes[1] == 'x' && isxdigit(bytes[2]) && isxdigit(bytes[3])) {
    skip(4);
    return digit_value(bytes[2]) * 16 + digit_value(bytes[3]);
  }
  const char *letter = memchr(letters, bytes[1], sizeof letters - 1);
  if (letter == NULL)
    refuse(here, "unknown escape; the escapes are \\n \\t \\r \\\\ \\\" \\' and \\xHH");
  skip(2);
  return meanings[letter - letters];
}

// string = '"' byte* '"'
static void read_string(Token *token) {
  token->kind = TOKEN_STRING;
  for (skip(1); current() != '"'; add_byte(&token->string, read_byte()))
    if (at_end())
      refuse(token->position, "this string is never closed");
  skip(1);
}

// character = "'" byte "'"        type-variable = "'" word
static void read_quoted(Token *token) {
  skip(1);
  if (is_letter(character()) && rest()[character_length()] != '\'') {
    read_word(token, TOKEN_TYPE_VARIABLE);
    return;
  }
  token->kind = TOKEN_INTEGER;
  bool is_empty = current() == '\'';
  token->integer = (uint64_t)read_byte();
  if (is_empty || current() != '\'')
    refuse(token->position, "a character literal holds exactly one byte, as in 'a' or '\\n'");
  skip(1);
}

static _Noreturn void refuse_character(void) {
  int code = character();
  for (size_t index = 0; index < COUNT(typeset_characters); index++)
    if (typeset_characters[index].code == code)
      refuse(here, "`%.3s` is %s from a typeset page; write `%s`", rest(),
             typeset_characters[index].name, typeset_characters[index].ascii);
  if (code == NOT_UTF8)
    refuse(here, "the byte 0x%02x is not UTF-8", (unsigned)current());
  if (code < 0x80 && isprint(code))
    refuse(here, "unexpected character `%c`", code);
  refuse(here, "unexpected character U+%04X", (unsigned)code);
}

static void read_punctuation(Token *token) {
  for (size_t index = 0; index < COUNT(punctuation); index++) {
    if (looking_at(punctuation[index])) {
      token->kind = TOKEN_FIXED;
      token->symbol = intern(rest(), strlen(punctuation[index]));
      skip(strlen(punctuation[index]));
      return;
    }
  }
  refuse_character();
}

static void read_token(Token *token) {
  int first = current();
  if (isupper(first)) {
    read_word(token, TOKEN_CAPITALISED);
    if (strstr(keywords, format(" %s ", token->symbol->spelling)) != NULL)
      token->kind = TOKEN_FIXED;
  } else if (is_letter(character())) {
    read_word(token, TOKEN_NAME);
  } else if (first == '`' || first == '#') {
    skip(1);
    read_word(token, first == '`' ? TOKEN_TAG : TOKEN_EXCEPTION);
  } else if (isdigit(first)) {
    read_integer(token);
  } else if (first == '"') {
    read_string(token);
  } else if (first == '\'') {
    read_quoted(token);
  } else {
    read_punctuation(token);
  }
}

List tokenize(const Source *source) {
  List tokens = {0};
  here = (Position){source, 0, 1, 1};
  for (;;) {
    Token *token = NEW(Token);
    push(&tokens, token);
    // The end of the file is placed just after the last token, where something may be missing.
    token->kind = TOKEN_END;
    token->position = here;
    skip_blanks();
    if (at_end())
      return tokens;
    token->position = here;
    read_token(token);
  }
}
