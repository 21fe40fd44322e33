/* The opponent of a duel: the ordinary Horn engines. */
#ifndef SOLVER_ENGINES_EXISTS_DUEL_OPPONENT_H
#define SOLVER_ENGINES_EXISTS_DUEL_OPPONENT_H

#include "solver/engines/exists/duel/lesson.h"
#include "solver/engines/run.h"

/* A counterexample to the choices, under the functions of the lessons. If the search is to be
 * `thorough`, it may instead find a model, or never end. */
Witness opponent_attack(const Run *run, const Lessons *lessons, const Choice *choices,
                        bool thorough);

#endif
