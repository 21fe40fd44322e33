/* What the player of a duel has learnt. */
#ifndef SOLVER_ENGINES_EXISTS_DUEL_LESSON_H
#define SOLVER_ENGINES_EXISTS_DUEL_LESSON_H

#include "logic/problem/witness.h"
#include "logic/smt/prover.h"

/* A place at which the opponent has asked for a choice. */
typedef struct {
  const Constraint *existential;
  Terms scope;                       /* terms over the choices at earlier points */
  Terms choice;                      /* the Skolem functions on `scope` */
  Term as_opened;                    /* a literal: the choice here is one that the opening allows */
  Terms scope_values, choice_values; /* as the player has last answered; none at a new point */
} Point;
typedef VECTOR(Point) Points;

typedef struct {
  Smt *smt;
  const Problem *problem;
  Definitions functions; /* as the opponent has fixed them, or as the player has last chosen */
  Points points;
  Refutation instances;
  Map seen; /* the instances, as terms */
} Lessons;

/* Adds the points and the instances of a counterexample to the player's last answer. Its values
 * become terms that would defeat other answers too. Returns false if nothing is new. */
bool lessons_learn(Lessons *lessons, Refutation counterexample);

#endif
