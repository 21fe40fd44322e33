/* Checks a witness that comes from outside. This only puts it into the checker's form, and the
 * checker's objection into words: nothing is accepted on its say. */
#ifndef SOLVER_DRIVER_REVIEW_H
#define SOLVER_DRIVER_REVIEW_H

#include "parser/model/exhibit.h"
#include "parser/model/listing.h"

/* Of the witness. It is no verdict on the problem: those come from the gate alone. */
typedef enum { VALIDITY_UNKNOWN, VALIDITY_VALID, VALIDITY_INVALID } Validity;

typedef struct {
  Validity validity;
  const char *reason; /* unless it is valid: which clause or step fails, or could not be decided */
  size_t blamed;      /* the index of its head */
} Review;

/* The input; or, if the model has a summary of a recursive function, the problem with summaries. */
const Problem *review_problem_for(Smt *smt, const Problem *input, const Listing *listing);

/* A model is completed first, in place. */
Review review_exhibit(Smt *smt, const Problem *problem, const Exhibit *exhibit);

#endif
