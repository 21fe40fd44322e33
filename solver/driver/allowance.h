/* How the `rlimit` of a check is shared out; docs/limits.md has the rule. Each piece of work has an
 * allowance of its own, so the verdict does not depend on which of them runs first. Without a
 * limit, every allowance is 0, which is none. */
#ifndef SOLVER_DRIVER_ALLOWANCE_H
#define SOLVER_DRIVER_ALLOWANCE_H

#include "logic/smt/meter.h"
#include "solver/driver/gate.h"
#include "solver/driver/schedule.h"

uint64_t allowance_for_task(const Run *run, const Task *task);
uint64_t allowance_for_checking(const Run *run);
uint64_t allowance_for_first_steps(const Run *run);

/* For work that Z3 does not count: the time after which the whole check counts as spent. */
double allowance_of_seconds(const Run *run);

/* Stops the meter. If it has run out, that is the reason for an answer without a verdict. */
Answer allowance_settle(const Run *run, const char *engine, Meter *meter, Answer answer);

#endif
