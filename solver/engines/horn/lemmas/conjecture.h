/* Conjectures about recursive functions, from tests, as in Claessen, Smallbone and Hughes,
 * "QuickSpec" (TAP 2010). Terms are listed by size, and two that agree on every test are taken to
 * be equal. Nothing here is proved. */
#ifndef SOLVER_ENGINES_HORN_LEMMAS_CONJECTURE_H
#define SOLVER_ENGINES_HORN_LEMMAS_CONJECTURE_H

#include "solver/engines/horn/lemmas/evaluate.h"

typedef struct Explorer Explorer;

Explorer *explorer_new(Evaluator *evaluator, Equations functions);

/* The formulas of the next size, without those that are instances of earlier ones. Returns false
 * once there would be too many terms. */
bool explorer_next(Explorer *explorer, Terms *conjectures);

/* Whether no test falsifies the formula. */
bool conjecture_survives(Evaluator *evaluator, Term formula, bool signs);

#endif
