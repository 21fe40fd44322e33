/* Looks for instances of equations that contradict each other. The search is bounded by its work
 * and not by the clock, so its result does not vary from run to run. */
#ifndef LOGIC_SMT_CONTRADICTION_H
#define LOGIC_SMT_CONTRADICTION_H

#include "logic/smt/recursion.h"

typedef struct {
  bool found;
  size_t equation; /* one that takes part */
  Term call;       /* whose unfolding shows it, or NULL if none is known */
} Contradiction;

/* Starts from the equations that termination_doubts has given, and from their calls in `uses`. */
Contradiction contradiction_find(const Recursion *recursion, Indices doubts, Terms uses);

#endif
