/* The opponent's strategy, as instances of the clauses. */
#ifndef SOLVER_GAME_STRATEGY_H
#define SOLVER_GAME_STRATEGY_H

#include "solver/game/attractor.h"

/* After GROWTH_REACHED_START, of an attractor that holds no guess. */
Witness strategy_refute(const Attractor *attractor);

#endif
