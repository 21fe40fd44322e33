/* Guesses where a growing set of states is going, from the equations and congruences that it obeys
 * (Granger, "Static Analysis of Arithmetical Congruences", 1989). */
#ifndef SOLVER_ENGINES_EXISTS_GAME_HULL_H
#define SOLVER_ENGINES_EXISTS_GAME_HULL_H

#include "logic/smt/term.h"

/* A formula over `variables` that `states` implies. It speaks of each integer, and of the sums and
 * differences of two. */
Term hull_of(Smt *smt, Terms variables, Term states);

#endif
