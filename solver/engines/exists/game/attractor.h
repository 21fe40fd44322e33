/* The states of a game from which the opponent is known to win, and how they were found. */
#ifndef SOLVER_ENGINES_EXISTS_GAME_ATTRACTOR_H
#define SOLVER_ENGINES_EXISTS_GAME_ATTRACTOR_H

#include "logic/problem/witness.h"

/* `body` must hold wherever `guard` does, and the call if there is one. */
typedef struct {
  Terms variables;
  Term guard;
  Call call;
  const Constraint *body;
} Rule;
typedef VECTOR(Rule) Rules;

/* States of the rule's predicate from which the rule leads into earlier layers, or to a failed
 * claim. The layer of a rule without a call is `true`, and ends the game. */
typedef struct {
  const Rule *rule;
  Term states;
  Map failing; /* Constraint -> the Term that says where it fails, by the earlier layers */
} Layer;

typedef struct {
  Smt *smt;
  const Problem *problem;
  Rules rules;
  Model model; /* only its parameters are used, until the end */
  Term *lost;  /* by predicate */
  VECTOR(Layer) layers;
} Attractor;

typedef enum { GROWTH_GOES_ON, GROWTH_ENDED, GROWTH_REACHED_START, GROWTH_FAILED } Growth;

/* Returns false if the problem is not a game. */
bool attractor_find_rules(Smt *smt, const Problem *problem, Rules *rules);

void attractor_init(Attractor *attractor, Smt *smt, const Problem *problem);

/* One that can grow without changing this one. */
Attractor attractor_copy(const Attractor *attractor);

/* Applies every rule once. */
Growth attractor_grow(Attractor *attractor);

/* Where a rule's variables lead from the parameters of its predicate to a failure of its body. */
Term attractor_attack(const Attractor *attractor, const Layer *layer);

/* After GROWTH_ENDED. */
Witness attractor_model(Attractor *attractor);

#endif
