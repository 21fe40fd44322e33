/* Reads qualifiers. A polymorphic one has an instance for each way of matching its parameters with
 * the sorts of the unknowns' parameters. Ill-sorted instances vanish; other errors are reported. */
#ifndef PARSER_EHC_QUALIFIER_H
#define PARSER_EHC_QUALIFIER_H

#include "parser/ehc/elaborator.h"

/* Adds the instances of a `qualif` form to the elaborator's qualifiers. */
void fix_read_qualifier(FixElaborator *fix, const Sexp *form);

/* Once they are encoded: gives them to the problem, with its literals for their wildcards. */
void fix_finish_qualifiers(FixElaborator *fix);

#endif
