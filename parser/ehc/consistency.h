/* The equations of an input are assumed throughout, so a contradictory one would prove anything. */
#ifndef PARSER_EHC_CONSISTENCY_H
#define PARSER_EHC_CONSISTENCY_H

#include "parser/ehc/encode.h"

/* Proves that they have a solution. Failing that, a contradiction among them is an error; and if
 * none is found, the problem lists those that are in doubt. It must have its constraint by now. */
void fix_check_consistency(FixElaborator *fix, const FixAssumptions *given);

#endif
