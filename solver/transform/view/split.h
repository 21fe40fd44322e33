/* Splits predicates into cases, one for each combination of values that some terms can take. */
#ifndef SOLVER_TRANSFORM_VIEW_SPLIT_H
#define SOLVER_TRANSFORM_VIEW_SPLIT_H

#include "logic/problem/rules.h"
#include "solver/transform/transform.h"

/* `rules` are those of `*horn`. `keys` has, for each predicate, terms over its parameters:
 * formulas, or parameters, which the cases then lose. Only the cases and clauses are made that can
 * be reached as far as the keys tell. Returns false, and changes nothing, if there would be more
 * than `most_cases`, or no more than there are predicates. */
bool split_system(const Rules *rules, const Terms *keys, size_t most_cases, Horn *horn, Undo *undo);

#endif
