/* The forms that introduce names. */
#ifndef PARSER_EHC_DECLARATION_H
#define PARSER_EHC_DECLARATION_H

#include "parser/ehc/elaborator.h"

void fix_read_var(FixElaborator *fix, const Sexp *form);
void fix_read_constant(FixElaborator *fix, const Sexp *form);

/* The unknown that `var` has declared as `name`. Reports a missing one and returns NULL. */
const FixUnknown *fix_find_unknown(FixElaborator *fix, const Sexp *name);

#endif
