/* One task: from a question, through an engine, to the gate. */
#ifndef SOLVER_DRIVER_ATTEMPT_H
#define SOLVER_DRIVER_ATTEMPT_H

#include "solver/driver/gate.h"
#include "solver/driver/reduction.h"
#include "solver/driver/schedule.h"
#include "support/board.h"

typedef struct {
  const Run *run;
  const Question *question;
  const Task *task;
  const Reduction *reduction; /* of the question, if the driver has made it for all tasks */
  Board *board;               /* where the tasks that use it exchange invariants, or NULL */
  Proposal proposal;
  volatile bool *checking; /* if not NULL: set once the engine has proposed a witness */
} Attempt;

Answer attempt_run(Attempt *attempt);

/* After a verdict: the answer again, with its witness as text. */
Answer attempt_explain(Attempt *attempt);

/* Whether the task's engine takes the clauses of the question as they are, without choices. */
bool attempt_can_share_reduction(const Task *task);

#endif
