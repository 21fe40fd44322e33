/* Checks a model that comes from outside. This only puts it into the checker's form, and the
 * checker's objection into words: no model is accepted on its say. */
#ifndef SOLVER_DRIVER_REVIEW_H
#define SOLVER_DRIVER_REVIEW_H

#include "logic/problem/witness.h"

typedef struct {
  Z3_lbool valid;
  const char *reason; /* unless it is valid: which clause fails, or could not be decided */
  size_t blamed;      /* the index of its head */
} Review;

/* Completes a model from listing_match, and checks it. */
Review review_model(Smt *smt, const Problem *problem, Model *model);

#endif
