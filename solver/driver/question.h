/* What the driver asks of the engines: a whole problem, or some of its claims. */
#ifndef SOLVER_DRIVER_QUESTION_H
#define SOLVER_DRIVER_QUESTION_H

#include "solver/check/check.h"

typedef struct {
  const Problem *input; /* as it was read: every witness is checked on this */
  Brief brief;          /* for the checker */
  const Problem *posed; /* for the engines: without the waived claims, and with the lemmas */
  bool undecided;       /* Z3 could not decide some claim under the qualifiers */
} Question;

Question question_whole(const Problem *problem);
Question question_briefed(Smt *smt, const Problem *problem, Brief brief);

#endif
