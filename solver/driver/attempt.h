/* One task, from the problem to a checked verdict. No verdict comes about in any other way. */
#ifndef SOLVER_DRIVER_ATTEMPT_H
#define SOLVER_DRIVER_ATTEMPT_H

#include "solver/driver/schedule.h"
#include "solver/transform/transform.h"

/* The strings live in the Smt's arena, or are NULL where they do not apply. */
typedef struct {
  Verdict verdict;
  const char *engine;  /* the task that found it */
  const char *reason;  /* for VERDICT_UNKNOWN: why; for VERDICT_UNSAT: which claim fails */
  const char *witness; /* as text, once it is certified */
  size_t blamed;       /* for VERDICT_UNSAT: the index of that claim */
} Answer;

typedef struct {
  const Run *run;
  const Problem *problem;
  const Task *task;
  Model *given; /* if not NULL, from listing_match: the whole task is to check it */
  Witness witness;
  Answer accepted;         /* once the witness has passed a check */
  Undos undo;              /* what stands between the witness and the problem */
  volatile bool *checking; /* if not NULL: set once the engine has proposed a witness */
} Attempt;

/* Runs the task, and checks the witness on the system that the engine was given. It is checked on
 * the problem too if the options say so, if it is a refutation, or if it rests on choices.
 * For a given model, VERDICT_SAT means that it is valid, and VERDICT_UNSAT that it is not. */
Answer attempt_run(Attempt *attempt);

/* After a verdict: the answer again, with its witness checked on the problem and given as text. */
Answer attempt_explain(Attempt *attempt);

/* What a witness that the checker has accepted says of the problem. */
Answer attempt_answer(Smt *smt, const Problem *problem, const Witness *witness, const char *engine);

#endif
