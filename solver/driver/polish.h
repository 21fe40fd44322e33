/* A model for people and validators to read. */
#ifndef SOLVER_DRIVER_POLISH_H
#define SOLVER_DRIVER_POLISH_H

#include "solver/driver/question.h"
#include "solver/engines/run.h"

/* Takes a model that the checker has passed, and replaces it by a simpler one if the checker passes
 * that too. This has an allowance of its own, and at most half of the time that is left. */
void polish_if_it_passes(const Run *run, const Question *question, Witness *witness);

#endif
