/* Liquid inference for an inquiry, in this process: ever dearer passes, while a claim is open. */
#ifndef SOLVER_DRIVER_PASSES_H
#define SOLVER_DRIVER_PASSES_H

#include "solver/driver/inquiry.h"

void passes_run(Inquiry *q);

#endif
