/* A problem as one formula, under a model that may have gaps. */
#ifndef LOGIC_PROBLEM_COMPLETE_H
#define LOGIC_PROBLEM_COMPLETE_H

#include "logic/problem/witness.h"

/* Gives each auxiliary predicate its body, and each choice without witnesses all the values that
 * work. The model is then valid if there is any way to fill those gaps. */
void model_complete(Smt *smt, const Problem *problem, Model *model);

/* What a call, or a part of the constraint, says under the model's predicates and choices. */
Term model_says_of_call(Smt *smt, const Model *model, Call call);
Term model_says_of(Smt *smt, const Model *model, const Constraint *node);

#endif
