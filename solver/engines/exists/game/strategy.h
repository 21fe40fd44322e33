/* The opponent's strategy, as instances of the clauses. */
#ifndef SOLVER_ENGINES_EXISTS_GAME_STRATEGY_H
#define SOLVER_ENGINES_EXISTS_GAME_STRATEGY_H

#include "solver/engines/exists/game/attractor.h"

/* After GROWTH_REACHED_START, of an attractor that holds no guess. */
Witness strategy_refute(const Attractor *attractor);

#endif
