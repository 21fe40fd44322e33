/* Refutes by testing: runs the queries on random values, and turns a run that satisfies one into a
 * derivation. */
#ifndef SOLVER_ENGINES_HORN_LEMMAS_DERIVE_H
#define SOLVER_ENGINES_HORN_LEMMAS_DERIVE_H

#include "solver/engines/horn/lemmas/evaluate.h"
#include "solver/engines/horn/lemmas/recover.h"

/* Empty if none of so many tests gives one. `*falsified` is set if some test satisfies a query, as
 * it may without a derivation where a function is partial. */
Refutation derive_by_testing(Evaluator *evaluator, const Horn *horn, const Program *program,
                             size_t tests, bool *falsified);

#endif
