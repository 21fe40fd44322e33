/* Checks a model that comes from outside. This folder only puts it into the checker's form, and the
 * checker's objection into words: no model is accepted on its say. */
#ifndef SOLVER_REVIEW_REVIEW_H
#define SOLVER_REVIEW_REVIEW_H

#include "parser/model/listing.h"
#include "solver/witness.h"

/* Gives each predicate, function and `exists` of the problem its entry. Returns NULL, with an
 * error at a place in the listing, if one is missing or does not fit.
 *
 * The model is not complete. An auxiliary predicate has no body. A choice has witnesses only if all
 * its Skolem functions are given, and otherwise allows whatever agrees with those that are. */
Model *review_match(Smt *smt, const Problem *problem, const Listing *listing, Diagnostic *error);

/* Fills those gaps, so that the model is valid if there is any way to fill them. */
void review_complete(Smt *smt, const Problem *problem, Model *model);

/* What a call, or a part of the constraint, says under the model's predicates and choices. */
Term review_call(Smt *smt, const Model *model, Call call);
Term review_constraint(Smt *smt, const Model *model, const Constraint *node);

typedef struct {
  Z3_lbool valid;
  const char *reason; /* unless it is valid: which clause fails, or could not be decided */
  size_t blamed;      /* the index of its head */
} Review;

/* Completes a model from review_match, and checks it. */
Review review_model(Smt *smt, const Problem *problem, Model *model);

#endif
