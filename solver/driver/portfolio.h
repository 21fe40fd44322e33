/* Solves one problem: the cheap tasks in this process, then all of them in workers. With more tasks
 * than cores, workers are paused and resumed so that each gets its share and loses no work. */
#ifndef SOLVER_DRIVER_PORTFOLIO_H
#define SOLVER_DRIVER_PORTFOLIO_H

#include "solver/driver/worker.h"

/* Set `run`, and zero the rest. */
typedef struct {
  const Run *run;
  Question question;
  VECTOR(Worker) workers;
  Worker *winner; /* kept waiting, in case the witness is asked for */
} Portfolio;

/* The first checked answer; or VERDICT_UNKNOWN, at a limit or when every task has given up. */
Answer portfolio_solve(Portfolio *portfolio, Question question);

/* Once, after a verdict: the answer with its witness as text, or VERDICT_UNKNOWN if that fails. */
Answer portfolio_explain(Portfolio *portfolio);

/* Once, after a verdict of portfolio_solve: its witness, as the gate lifted and checked it. Returns
 * false if it cannot be had. */
bool portfolio_witness(Portfolio *portfolio, Witness *witness);

/* Ends every worker. The portfolio can then solve another problem. */
void portfolio_release(Portfolio *portfolio);

#endif
