// A pattern becomes one C condition. Blocks that patterns look into are immutable, so a pattern's
// variable needs no slot: it stands for the path to its part of the subject.
//     x :: _   against f[1]   tests DSR_IS(f[1], cons),   and x is DSR_FIELD(f[1], 0)
#include "generate.h"

#include <string.h>

// C compilers limit how deeply parentheses nest, and paths nest them.
enum { MAX_PATTERN_DEPTH = 40 };

typedef struct {
  Text condition;
  const void *group;
} Matcher;

static void add_test(Matcher *matcher, const char *test) {
  add(&matcher->condition, "%s%s", matcher->condition.length == 0 ? "" : " && ", test);
}

static void walk(Matcher *matcher, const Pattern *pattern, const char *subject, int depth) {
  const Token *token = pattern->token;
  if (depth > MAX_PATTERN_DEPTH)
    refuse(token->position, "dsr0 allows a pattern to be at most %d deep", MAX_PATTERN_DEPTH);
  switch (pattern->kind) {
  case PATTERN_VARIABLE:
    if (strcmp(token->symbol->spelling, "_") != 0)
      require_distinct(token, matcher->group, "pattern or list of parameters");
    bind_name(token, subject);
    break;
  case PATTERN_WORD:
    add_test(matcher, format("%s == %s", subject, pattern->word));
    break;
  case PATTERN_STRING:
    add_test(matcher, format("dsr_is_string(%s, %s)", subject, string_literal(token->string)));
    break;
  case PATTERN_BLOCK:
    add_test(matcher, format("DSR_IS(%s, %s)", subject, pattern->word));
    for (size_t field = 0; field < pattern->fields.count; field++)
      walk(matcher, pattern->fields.items[field], format("DSR_FIELD(%s, %zu)", subject, field),
           depth + 1);
    break;
  }
}

const char *match_pattern(const Pattern *pattern, const char *subject, const void *group) {
  Matcher matcher = {.group = group};
  walk(&matcher, pattern, subject, 0);
  return matcher.condition.length == 0 ? "true" : matcher.condition.bytes;
}

void require_pattern(const Pattern *pattern, const char *subject, const void *group) {
  const char *condition = match_pattern(pattern, subject, group);
  if (pattern->kind != PATTERN_VARIABLE)
    line("if (!(%s)) dsr_no_match(%s, %s);", condition, subject, site_of(pattern->token->position));
}
