/* The forms that introduce names, or say how to treat them. */
#ifndef PARSER_EHC_DECLARATION_H
#define PARSER_EHC_DECLARATION_H

#include "parser/ehc/elaborator.h"

void fix_read_var(FixElaborator *fix, const Sexp *form);
void fix_read_constant(FixElaborator *fix, const Sexp *form); /* also `distinct` */
void fix_read_cut(FixElaborator *fix, const Sexp *form);
void fix_read_pragma(FixElaborator *fix, const Sexp *form);

/* Binds a global name, polymorphic in the sort variables of `type`. Reports one that is taken. */
FixBinding *fix_declare(FixElaborator *fix, const Sexp *name, FixType *type, FixBindingKind kind);

/* The unknown that `var` has declared as `name`. Reports a missing one and returns NULL. */
const FixUnknown *fix_find_unknown(FixElaborator *fix, const Sexp *name);

#endif
