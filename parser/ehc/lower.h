/* From the types of .ehc to Z3's sorts.
 *
 * A polymorphic datatype has one sort for each list of argument sorts at which it is used. As with
 * functions, the first is called `T` and later ones `T!2`, `T!3`; so are its constructors and
 * selectors. */
#ifndef PARSER_EHC_LOWER_H
#define PARSER_EHC_LOWER_H

#include "parser/ehc/type.h"

/* Call it when inference is over: holes still open become Int. If Z3 cannot make a datatype, its
 * `fault` says why, and the result is of no use. */
Sort fix_type_sort(Smt *smt, FixType *type);

#endif
