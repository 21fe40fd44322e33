#include "parser/ehc/flags.h"

#include "support/vector.h"

#include <ctype.h>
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
  EXTENSIONAL,
  INFIX,
  SOME_HEADS
} Effect;

typedef struct {
  const char *name;
  Effect effect;
  const char *values; /* with bars between; "N" for a number; "TEXT" for any; NULL for a switch */
} Flag;

static const Flag usual[] = {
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

/* The rest, of all releases. A prefix means one of these only if it fits none of the above. */
static const Flag rare[] = {
    {"--autokuts", NO_EFFECT, NULL},
    {"--check-cstr", SOME_HEADS, "N"},
    {"--defunction", NO_EFFECT, NULL},
    {"--elimbound", NO_EFFECT, "N"},
    {"--elimstats", NO_EFFECT, NULL},
    {"--etabeta", NO_EFFECT, NULL},
    {"--etaelim", NO_EFFECT, NULL},
    {"--extensionality", EXTENSIONAL, NULL},
    {"--ginteractive", NO_EFFECT, NULL},
    {"--gradual", NO_EFFECT, NULL},
    {"--inlineanfbindings", NO_EFFECT, NULL},
    {"--inlineanfbinds", NO_EFFECT, NULL},
    {"--localrewrites", NO_EFFECT, NULL},
    {"--maxpartsize", NO_EFFECT, "N"},
    {"--metadata", NO_EFFECT, NULL},
    {"--minimize", NO_EFFECT, NULL},
    {"--minimizeks", NO_EFFECT, NULL},
    {"--minimizeqs", NO_EFFECT, NULL},
    {"--minpartsize", NO_EFFECT, "N"},
    {"--noenvironmentreduction", NO_EFFECT, NULL},
    {"--noenvreduction", NO_EFFECT, NULL},
    {"--noincrple", NO_EFFECT, NULL},
    {"--nolazyple", NO_EFFECT, NULL},
    {"--nonlincuts", NO_EFFECT, NULL},
    {"--oldple", NO_EFFECT, NULL},
    {"--parts", NO_EFFECT, NULL},
    {"--ple-with-undecided-guards", NO_EFFECT, NULL},
    {"--restordering", NO_EFFECT, "TEXT"},
    {"--rwtermination", NO_EFFECT, NULL},
    {"--rwterminationcheck", NO_EFFECT, NULL},
    {"--save-bfq-on-error", NO_EFFECT, NULL},
    {"--save-dir", NO_EFFECT, "TEXT"},
    {"--solverstats", NO_EFFECT, NULL},
    {"--stats", NO_EFFECT, NULL},
};

/* What is left of `name` after the prefix, or NULL. Releases differ in the case of a long name and
 * in its hyphens, so those count for nothing. */
static const char *skip_prefix(const char *name, const char *prefix, size_t length) {
  for (size_t i = 0; i < length; i++) {
    bool lax = i >= strlen("--");
    if (lax && prefix[i] == '-')
      continue;
    name += lax && *name == '-';
    if (*name++ != (lax ? tolower((unsigned char)prefix[i]) : prefix[i]))
      return NULL;
  }
  return name;
}

typedef struct {
  const Flag *exact, *last;
  size_t count;
} Matches;

static Matches match(const Flag *flags, size_t count, const char *prefix, size_t length) {
  Matches matches = {0};
  for (size_t i = 0; i < count; i++) {
    const char *rest = skip_prefix(flags[i].name, prefix, length);
    if (rest)
      matches = (Matches){*rest ? matches.exact : &flags[i], &flags[i], matches.count + 1};
  }
  return matches;
}

static const Flag *find_flag(const char *text, size_t length) {
  Matches matches = match(usual, LENGTH(usual), text, length);
  if (!matches.count)
    matches = match(rare, LENGTH(rare), text, length);
  return matches.count == 1 ? matches.last : matches.exact;
}

/* The place of `value` among `values`, or -1. */
static int choose(const char *values, const char *value) {
  if (strcmp(values, "TEXT") == 0)
    return *value ? 0 : -1;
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
  case EXTENSIONAL:
    flags->extensional = choice;
    break;
  case SOME_HEADS:
    return "'--check-cstr' is not supported: every claim is checked";
  case INFIX:
    return choice ? "'--nosmthorn' asks for the infix dialect, which is not supported" : NULL;
  }
  return NULL;
}
