/* The one way from a witness to a verdict. */
#ifndef SOLVER_DRIVER_GATE_H
#define SOLVER_DRIVER_GATE_H

#include "solver/driver/options.h"
#include "solver/driver/question.h"
#include "solver/engines/run.h"
#include "solver/transform/transform.h"

/* The strings live in the Smt's arena, or are NULL where they do not apply. */
typedef struct {
  Verdict verdict;    /* on the question */
  const char *engine; /* the task that found it */
  /* For VERDICT_UNKNOWN: why. For VERDICT_UNSAT: which claim fails. For VERDICT_SAT: warnings, each
   * ending in a newline. */
  const char *reason;
  const char *witness;     /* as text, if that was asked for */
  size_t blamed;           /* for VERDICT_UNSAT: the index of that claim */
  const char *certificate; /* with the option "certificate" */
} Answer;

/* What may be wrong with a witness, without a defect of ours. */
typedef enum {
  EXCUSE_NOTHING,
  EXCUSE_CLAIMS, /* the model answers for the calls, and leaves the claims and choices to the check
                  */
  EXCUSE_ALL
} Excuse;

typedef struct {
  const char *engine;
  Witness witness;
  Undos undo; /* what stands between the witness and the question */
  Excuse excuse;
  bool summarized;     /* it is a model that has summaries too; see check/summary.h */
  Objection objection; /* set by the gate */
} Proposal;

/* Lifts the witness, and has the checker test it on the input as it was read. Only then is there a
 * verdict. With `shown`, or if the options ask for it, the answer has the witness as text.
 * With `shown`, a model is polished first. A proposal may pass more than once. */
Answer gate_pass(const Run *run, const Question *question, Proposal *proposal, bool shown);

/* The answer of an engine that has none. */
Answer gate_give_up(const Run *run, const char *engine, const char *reason);

#endif
