/* The instances of a qualifier. */
#ifndef SOLVER_ENGINES_QUALIFIER_H
#define SOLVER_ENGINES_QUALIFIER_H

#include "logic/problem/problem.h"

/* Takes an instance, and returns whether more are wanted. */
typedef bool InstanceTaker(void *data, Term instance);

/* Gives the parameters values among `choices`, in every well-sorted way. If `self` is not NULL, it
 * is the value of the first parameter and of no other. */
void qualifier_instantiate(Smt *smt, const Qualifier *qualifier, Term self, Terms choices,
                           InstanceTaker *take, void *data);

#endif
