/* Reads constraints:
 *
 *     C ::= (and C ...) | (forall ((x S) P) C) | (exists ((x S) P) C) | (tag P "text") | P
 *     P ::= ($k e ...) | (and P ...) | (e)
 *
 * The nodes are made at once, and their terms are left to the encoder. */
#ifndef PARSER_EHC_CONSTRAINT_H
#define PARSER_EHC_CONSTRAINT_H

#include "parser/ehc/elaborator.h"

/* Adds the C of `(constraint C)` to the elaborator's constraints. */
void fix_read_constraint(FixElaborator *fix, const Sexp *form);

#endif
