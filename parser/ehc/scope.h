/* Implicit scope: in .ehc a predicate may depend on the binders that enclose all its calls. */
#ifndef PARSER_EHC_SCOPE_H
#define PARSER_EHC_SCOPE_H

#include "logic/problem/problem.h"

/* Sets the scope of each predicate of an indexed problem to the innermost binder whose body holds
 * all its calls. A call in a binder's guard is outside that binder's body. */
void fix_infer_scopes(Arena *scratch, Problem *problem);

/* Takes the scope from the predicates that are cut or lie on a cycle. liquid-fixpoint solves those
 * over their arguments alone, and Flux relies on that: with a loop's counter in its scope, an
 * unknown would forget what earlier rounds have put into it. */
void fix_narrow_scopes(Arena *scratch, Problem *problem);

/* Whether the problem has the form of irt2ehc's output: every variable is `_` or NAME#ID, and every
 * claim has a tag with FILE:LINE:COLUMN. Version 1 of that output needs `--wide-scope`, but does
 * not say so. */
bool fix_is_from_irt(Smt *smt, const Problem *problem);

#endif
