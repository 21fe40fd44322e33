/* The first try at a problem with hints, in the driver's own process. */
#ifndef SOLVER_DRIVER_HINTING_H
#define SOLVER_DRIVER_HINTING_H

#include "solver/driver/gate.h"

typedef struct {
  Question question; /* its input has the hints that are worth passing on to the engines */
  Proposal proposal;
} Hinting;

/* VERDICT_SAT if the hints make a model that passes the gate, and otherwise VERDICT_UNKNOWN. */
Answer hinting_try(const Run *run, const Problem *problem, Hinting *hinting);

/* After a verdict: the answer again, with its model as text. */
Answer hinting_explain(const Run *run, Hinting *hinting);

#endif
