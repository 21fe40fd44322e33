#include "parser/ehc/flags.h"

#include "support/vector.h"

#include <string.h>
#include <strings.h>

typedef enum {
  NO_EFFECT,
  UNFOLDING,
  LINEAR,
  STRINGS,
  NO_STRINGS,
  ELIMINATE,
  SCRAPE,
  WIDE_SCOPE,
  INFIX
} Effect;

typedef struct {
  const char *name;
  Effect effect;
  const char *values; /* with bars between; "N" for a number; NULL for a switch */
} Flag;

static const Flag table[] = {
    {"--allowho", NO_EFFECT, NULL},
    {"--allowhoqs", NO_EFFECT, NULL},
    {"--cores", NO_EFFECT, "N"},
    {"--eliminate", ELIMINATE, "none|some|all|horn|existentials"},
    {"--explicitkvars", NO_EFFECT, NULL},
    {"--fuel", NO_EFFECT, "N"},
    {"--interpreter", NO_EFFECT, NULL},
    {"--json", NO_EFFECT, NULL},
    {"--linear", LINEAR, NULL},
    {"--minimalsol", NO_EFFECT, NULL},
    {"--noslice", NO_EFFECT, NULL},
    {"--nosmthorn", INFIX, NULL},
    {"--nostringtheory", NO_STRINGS, NULL},
    {"--ple", UNFOLDING, NULL},
    {"--quiet", NO_EFFECT, NULL},
    {"--rewriteaxioms", UNFOLDING, NULL},
    {"--save", NO_EFFECT, NULL},
    {"--scrape", SCRAPE, "no|head|both"}, /* in the order of FixScrape */
    {"--smttimeout", NO_EFFECT, "N"},
    {"--solver", NO_EFFECT, "z3|z3mem|cvc4|cvc5|mathsat"},
    {"--sorted-solution", NO_EFFECT, NULL},
    {"--stdin", NO_EFFECT, NULL},
    {"--stringtheory", STRINGS, NULL},
    {"--verbose", NO_EFFECT, NULL},
    {"--wide-scope", WIDE_SCOPE, NULL},
    {"-q", NO_EFFECT, NULL},
    {"-v", NO_EFFECT, NULL},
};

static const Flag *find_flag(const char *text, size_t length) {
  const Flag *found = NULL;
  size_t count = 0;
  for (size_t i = 0; i < LENGTH(table); i++) {
    if (strncmp(table[i].name, text, length) != 0)
      continue;
    found = &table[i];
    if (!found->name[length])
      return found;
    count++;
  }
  return count == 1 ? found : NULL;
}

/* The place of `value` among `values`, or -1. */
static int choose(const char *values, const char *value) {
  if (strcmp(values, "N") == 0)
    return *value && !value[strspn(value, "0123456789")] ? 0 : -1;
  for (int place = 0; *values; place++) {
    size_t length = strcspn(values, "|");
    if (strlen(value) == length && strncasecmp(values, value, length) == 0)
      return place;
    values += length + (values[length] == '|');
  }
  return -1;
}

const char *fix_flags_set(FixFlags *flags, const char *text, Arena *arena) {
  size_t length = strcspn(text, "=");
  const Flag *flag = find_flag(text, length);
  if (!flag)
    return arena_format(arena, "unknown flag '%s'", text);
  const char *values = flag->values ? flag->values : "false|true";
  const char *implied = flag->values ? "" : "true";
  int choice = choose(values, text[length] ? text + length + 1 : implied);
  if (choice < 0)
    return arena_format(arena, "expected %s=%s", flag->name, values);
  switch (flag->effect) {
  case NO_EFFECT:
    break;
  case UNFOLDING:
    flags->unfolding = choice;
    break;
  case LINEAR:
    flags->linear = choice;
    break;
  case STRINGS:
  case NO_STRINGS:
    flags->opaque_strings = choice == (flag->effect == NO_STRINGS);
    break;
  case ELIMINATE:
    flags->cut_all = choice == 0;
    break;
  case SCRAPE:
    flags->scrape = (FixScrape)choice;
    break;
  case WIDE_SCOPE:
    flags->wide_scope = choice;
    break;
  case INFIX:
    return choice ? "'--nosmthorn' asks for the infix dialect, which is not supported" : NULL;
  }
  return NULL;
}
