/* Inlining, for a caller that has predicates which it would rather keep. */
#ifndef SOLVER_TRANSFORM_INLINE_H
#define SOLVER_TRANSFORM_INLINE_H

#include "solver/transform/transform.h"

/* As transform_inline, but a predicate that is `valued` goes only once no other can. */
Undo transform_inline_sparing(Smt *smt, const bool *valued, Horn *horn);

#endif
