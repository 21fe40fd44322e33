/* The functions of sexp.h that look at what has been read. */
#include "parser/reader/sexp.h"

#include <string.h>

bool sexp_is(const Sexp *sexp, const char *word) {
  return sexp->kind == SEXP_SYMBOL && strcmp(sexp->text, word) == 0;
}

bool sexp_starts(const Sexp *sexp, const char *word) {
  return sexp->items.count && sexp_is(sexp->items.at[0], word);
}

Sexps sexp_items_from(const Sexp *list, size_t start) {
  return (Sexps){.at = list->items.at + start, .count = list->items.count - start};
}

const Sexp *sexp_mismatch(const Sexp *sexp, const char *pattern) {
  static const char letters[SEXP_STRING + 1] = {[SEXP_SYMBOL] = 's',
                                                [SEXP_LIST] = 'l',
                                                [SEXP_NUMERAL] = 'n',
                                                [SEXP_STRING] = 't',
                                                [SEXP_KEYWORD] = 'k'};
  size_t length = strcspn(pattern, "*");
  if (sexp->kind != SEXP_LIST || sexp->items.count < length ||
      (sexp->items.count > length && !pattern[length]))
    return sexp;
  for (size_t i = 0; i < length; i++)
    if (pattern[i] != '.' && pattern[i] != letters[sexp->items.at[i]->kind])
      return sexp->items.at[i];
  return NULL;
}

const Sexp *sexp_copy(Arena *arena, const Sexp *sexp) {
  Sexp *copy = NEW(arena, Sexp);
  *copy = *sexp;
  copy->items = (Sexps){0};
  EACH (i, sexp->items)
    PUSH(arena, copy->items, sexp_copy(arena, sexp->items.at[i]));
  return copy;
}
