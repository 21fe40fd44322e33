/* Problems in which every clause calls at most one predicate are safety games: an `exists` is a
 * move of the player, and a `forall` one of the opponent. The states from which the opponent wins
 * grow to a fixed point by quantifier elimination, as in Samuel, D'Souza and Komondoor's GenSys
 * (FSE 2021). Their complement is the greatest model. If a fact lies among them, they hold the
 * opponent's strategy, which refutes the problem. */
#ifndef SOLVER_ENGINES_EXISTS_GAME_GAME_H
#define SOLVER_ENGINES_EXISTS_GAME_GAME_H

#include "solver/engines/engine.h"

bool game_accepts(Smt *smt, const Problem *problem);

/* Needs no choices. */
NestedEngine game_solve;

#endif
