/* The checker, on whose word every verdict rests. It uses the constraint tree and Z3's
 * satisfiability checks, and nothing of the engines, the transformations or qe/. */
#ifndef SOLVER_CHECK_CHECK_H
#define SOLVER_CHECK_CHECK_H

#include "logic/problem/witness.h"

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

/* Narrows the check of a model to some of the claims. Zero asks for all. */
typedef struct {
  const bool *waived; /* by head, or NULL: the claims that need not hold */
  /* By predicate, or NULL: its definition, without calls or locals, in a model that this checker
   * has found to satisfy every call; or NULL. That holds of the least solution, so it may be
   * assumed. */
  const Definition *const *lemmas;
  /* By head, or NULL. If given, the check goes on past a claim that is not proved, and this tells
   * whether each can fail. An objection to a claim then means that every call is satisfied. */
  Z3_lbool *fails;
  bool briefly; /* with `fails`: a claim that needs facts from far away is left undecided */
} Brief;

Objection check_model_as_briefed(Smt *smt, const Problem *problem, const Model *model, Brief brief);

/* Here `refuted` is true of a malformed witness too. An objection that leaves open whether the
 * witness is wrong has the words "could not be" in it. */
Objection check_witness_in_detail(Smt *smt, const Problem *problem, const Witness *witness,
                                  Brief brief);

/* The two halves of check_refutation. The replay finds what must hold of the values. */
typedef struct {
  const char *objection; /* to the form of the refutation, or NULL */
  size_t step;           /* at which that was found */
  Terms conditions;      /* by step; those of a loop are all with its last */
} Replayed;
Replayed check_replay(Smt *smt, const Problem *problem, Refutation refutation, Loops loops);
const char *check_conditions(Smt *smt, const Problem *problem, Term conditions);

/* That the lemmas hold of the calls. */
Term check_lemmas_at(Smt *smt, const Definition *const *lemmas, Calls calls);

/* For a stratified problem. If there is no objection, `whole` has the exact meaning of each settled
 * predicate and of each negation: by predicate, a formula over its parameters. */
const char *check_least_model(Smt *smt, const Problem *problem, const LeastModel *least,
                              Term *whole);

/* A part of check_model: whether the declared sorts can have the elements that the model needs. */
const char *check_universe(Smt *smt, const Problem *problem, const Model *model);

/* Likewise of any check that must hold of small sorts: whether Z3 can be trusted with the terms. */
const char *check_array_indices(Smt *smt, Terms terms);

/* The declared sorts that are among these, or of which they are made. */
Sorts check_declared_sorts(Smt *smt, Sorts sorts);

/* For each sort among these terms, that it has no other values. */
Terms check_universe_axioms(Smt *smt, Terms universe);

/* What one of those instances says, or NULL if it is none. */
Term check_instance(Smt *smt, const Problem *problem, const Step *step);

/* The formula with a new constant for each value of an uninterpreted sort. */
Term check_without_elements(Smt *smt, Term formula);

#endif
