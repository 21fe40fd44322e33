/* The checker, on whose word every verdict rests. It uses the constraint tree and Z3's
 * satisfiability checks, and nothing of the engines, the transformations or qe/. */
#ifndef SOLVER_CHECK_CHECK_H
#define SOLVER_CHECK_CHECK_H

#include "solver/witness.h"

/* Each returns NULL if the witness is proved right for the problem, and otherwise an objection. */
const char *check_witness(Smt *smt, const Problem *problem, const Witness *witness);
const char *check_model(Smt *smt, const Problem *problem, const Model *model);
const char *check_refutation(Smt *smt, const Problem *problem, Refutation refutation, Loops loops);
const char *check_instances(Smt *smt, const Problem *problem, Refutation instances,
                            Definitions functions);

typedef struct {
  const char *message;    /* NULL if there is no objection */
  const Constraint *node; /* the head or the `exists` that is not proved, if there is one */
  bool refuted;           /* it is false, and not just undecided */
} Objection;

Objection check_model_in_detail(Smt *smt, const Problem *problem, const Model *model);

/* As check_model, but a claim that the model does not prove is no objection. Instead `fails` tells,
 * by head, whether each claim can fail. */
const char *check_claims(Smt *smt, const Problem *problem, const Model *model, Z3_lbool *fails);

/* What one of those instances says, or NULL if it is none. */
Term check_instance(Smt *smt, const Problem *problem, const Step *step);

/* The formula with a new constant for each value of an uninterpreted sort. */
Term check_without_elements(Smt *smt, Term formula);

#endif
