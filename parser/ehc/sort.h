/* Reads sorts. One that is malformed is reported and reads as a hole, which fits anywhere. */
#ifndef PARSER_EHC_SORT_H
#define PARSER_EHC_SORT_H

#include "parser/ehc/elaborator.h"

/* `type` is the sort at its own parameters. */
void fix_declare_sort(FixElaborator *fix, const Sexp *name, FixType *type);

/* `(numeric T)` makes T another name of `int`. */
void fix_read_numeric(FixElaborator *fix, const Sexp *form);

FixType *fix_read_sort(FixElaborator *fix, const Sexp *sexp);
FixTypes fix_read_sorts(FixElaborator *fix, Sexps sexps);

/* Whether `sexp` is `(func N ...)` with N above zero. */
bool fix_sort_is_generic(const Sexp *sexp);

#endif
