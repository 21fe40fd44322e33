/* Counterexample-guided refinement of choices, after Beyene, Popeea and Rybalchenko's E-HSF
 * (CAV 2013), with ground instances in the place of its Farkas constraints.
 *
 * A player meets every `exists`, and in SMT-LIB interprets the declared functions. That leaves a
 * Horn problem. If an opponent finds a counterexample to it, that is generalised to instances of
 * the clauses that hold of any choice, and the player must satisfy these from then on. The duel
 * ends with a model, or with instances that no choice survives. */
#ifndef SOLVER_ENGINES_EXISTS_DUEL_DUEL_H
#define SOLVER_ENGINES_EXISTS_DUEL_DUEL_H

#include "solver/engines/engine.h"

/* The player keeps to the given choices, its opening, wherever no instance forbids that. */
NestedEngine duel_solve;

/* The player answers from templates. Needs no choices, and a problem without declared functions. */
NestedEngine synth_solve;

#endif
