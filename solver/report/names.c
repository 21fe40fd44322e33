#include "solver/report/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { NAME, ID, FUNCTION, LINE, COLUMN, FIELD_COUNT };

static void decode(char *text) {
  char *next = text;
  for (; *text; text++) {
    bool escape =
        *text == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2]);
    *next = *text;
    if (escape) {
      *next = (char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16);
      text += 2;
    }
    next++;
  }
  *next = '\0';
}

/* Returns how many fields there are, or 0 if the name does not follow the convention. */
static size_t split(Smt *smt, Term variable, char *fields[FIELD_COUNT]) {
  char *rest = arena_format(smt->arena, "%s", smt_variable_name(smt, variable));
  size_t count = 0;
  for (; rest && count < FIELD_COUNT; count++) {
    fields[count] = strsep(&rest, "#");
    decode(fields[count]);
  }
  bool fits = !rest && (count == ID + 1 || count == FIELD_COUNT) && *fields[NAME] &&
              isdigit((unsigned char)*fields[ID]);
  return fits ? count : 0;
}

const char *names_display(Smt *smt, Term variable) {
  char *fields[FIELD_COUNT];
  return split(smt, variable, fields) ? fields[NAME] : smt_variable_name(smt, variable);
}

bool names_is_dummy(Smt *smt, Term variable) {
  const char *name = names_display(smt, variable);
  return strcmp(name, "_") == 0 || strcmp(name, "_$") == 0;
}

const char *names_describe_implicit(Smt *smt, Term variable) {
  char *fields[FIELD_COUNT];
  if (split(smt, variable, fields) != FIELD_COUNT)
    return NULL;
  const char *owner =
      *fields[FUNCTION] ? arena_format(smt->arena, " of `%s`", fields[FUNCTION]) : "";
  return arena_format(smt->arena, "the implicit `%s`%s at %s:%s", fields[NAME], owner, fields[LINE],
                      fields[COLUMN]);
}

static Term rename_variable(void *smt, Term term) {
  return smt_is_variable(smt, term)
             ? smt_variable(smt, names_display(smt, term), term_sort(smt, term))
             : term;
}

Term names_apply(Smt *smt, Term term) {
  return term_rewrite(smt, term, rename_variable, smt);
}
