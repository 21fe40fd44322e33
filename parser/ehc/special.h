/* The expressions that start with a reserved word, such as `let`, `cast` or `+`. */
#ifndef PARSER_EHC_SPECIAL_H
#define PARSER_EHC_SPECIAL_H

#include "parser/ehc/expression.h"

typedef FixExpression *FixSpecialForm(FixElaborator *, const Sexp *list);

/* How to read a list that starts with `word`; NULL if the word is not reserved. */
FixSpecialForm *fix_special_form(const char *word);

#endif
