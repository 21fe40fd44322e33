#include "parser/ehc/hint.h"

#include "parser/ehc/declaration.h"

#include <string.h>

typedef struct {
  const char *name;
  bool changes_meaning;
} Flag;

/* The flags for unfolding are harmless only while `define` and `match` are refused. */
static const Flag flags[] = {
    {"--allowho", false},
    {"--allowhoqs", false},
    {"--cores", false},
    {"--eliminate", false},
    {"--explicitkvars", false},
    {"--fuel", false},
    {"--interpreter", false},
    {"--json", false},
    {"--linear", true},
    {"--minimalsol", false},
    {"--noslice", false},
    {"--nosmthorn", true},
    {"--nostringtheory", true},
    {"--ple", false},
    {"--rewriteaxioms", false},
    {"--save", false},
    {"--scrape", false},
    {"--smttimeout", false},
    {"--solver", false},
    {"--sorted-solution", false},
    {"--stringtheory", false},
    {"-q", false},
    {"-v", false},
};

/* The flag that `text` names, in full or by a prefix that fits no other; or NULL. */
static const Flag *find_flag(const char *text) {
  size_t length = strcspn(text, "=");
  const Flag *found = NULL;
  size_t count = 0;
  for (size_t i = 0; i < LENGTH(flags); i++) {
    if (strncmp(flags[i].name, text, length) != 0)
      continue;
    found = &flags[i];
    if (!found->name[length])
      return found;
    count++;
  }
  return count == 1 ? found : NULL;
}

void fix_read_pragma(FixElaborator *fix, const Sexp *form) {
  if (!fix_has_shape(fix, form, "st", "(fixpoint \"--FLAG\")"))
    return;
  const Sexp *text = form->items.at[1];
  const Flag *flag = find_flag(text->text);
  if (!flag)
    FIX_ERROR(fix, text, "unknown flag '%s'", text->text);
  else if (flag->changes_meaning)
    FIX_ERROR(fix, text, "'%s' is not supported: it changes the meaning of the input", flag->name);
}

void fix_read_cut(FixElaborator *fix, const Sexp *form) {
  if (fix_has_shape(fix, form, "ss", "(cut $NAME)"))
    fix_find_unknown(fix, form->items.at[1]);
}
