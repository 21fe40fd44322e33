/* Reads `(datatype (T n) ((Constructor ((field S) ...)) ...))`, in several rounds, since datatypes
 * may refer to each other. One without constructors is an uninterpreted sort. */
#ifndef PARSER_EHC_DATATYPE_H
#define PARSER_EHC_DATATYPE_H

#include "parser/ehc/elaborator.h"

void fix_declare_datatype(FixElaborator *fix, const Sexp *form);

/* Binds the constructors, the selectors, and a tester `is$C` for each constructor C. */
void fix_define_datatype(FixElaborator *fix, const Sexp *form);

/* Refuses recursion at other arguments, which would need infinitely many sorts. */
void fix_check_regular(FixElaborator *fix, const Sexp *form);

/* Refuses what Z3 cannot make, such as a datatype without a finite value. */
void fix_check_datatype(FixElaborator *fix, const Sexp *form);

#endif
