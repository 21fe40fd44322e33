/* The forms that tell liquid-fixpoint how to search. They are checked and then dropped. A pragma
 * that would change the meaning of the input, or that is not known, is an error. */
#ifndef PARSER_EHC_HINT_H
#define PARSER_EHC_HINT_H

#include "parser/ehc/elaborator.h"

void fix_read_pragma(FixElaborator *fix, const Sexp *form);
void fix_read_cut(FixElaborator *fix, const Sexp *form);

#endif
