/* Implicit scope: in .ehc a predicate may depend on the binders that enclose all its calls. */
#ifndef PARSER_EHC_SCOPE_H
#define PARSER_EHC_SCOPE_H

#include "parser/problem.h"

/* Sets the scope of each predicate of an indexed problem to the innermost binder whose body holds
 * all its calls. A call in a binder's guard is outside that binder's body. */
void fix_infer_scopes(Arena *scratch, Problem *problem);

#endif
