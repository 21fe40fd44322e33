/* Completes an instance with its neighbours: one for every head below the same `exists`. Those that
 * force the choices are among them, and would otherwise take a round of the duel each. */
#ifndef SOLVER_ENGINES_EXISTS_DUEL_SWEEP_H
#define SOLVER_ENGINES_EXISTS_DUEL_SWEEP_H

#include "logic/problem/witness.h"

/* `known` maps some universal variables to terms. Any other takes what an equation or a head offers
 * it, and failing that any value. */
Refutation sweep_below(Smt *smt, const Problem *problem, const Constraint *existential,
                       const Map *known);

#endif
