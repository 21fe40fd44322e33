/* The player of a duel: finds choices that satisfy the instances learnt so far. */
#ifndef SOLVER_ENGINES_EXISTS_DUEL_PLAYER_H
#define SOLVER_ENGINES_EXISTS_DUEL_PLAYER_H

#include "solver/engines/exists/duel/lesson.h"

typedef struct {
  Lessons *lessons;
  const Choice *opening;
  Prover prover;
  Terms obeyed; /* by instance: a literal that asserts it */
} Player;

void player_init(Player *player, Lessons *lessons, const Choice *opening);
void player_release(Player *player);

/* True: every point has its values, and in SMT-LIB every function its definition.
 * False: no choice survives the instances. */
Z3_lbool player_answer(Player *player);

/* After false: instances that no choice survives. */
Refutation player_concede(Player *player);

/* How far the opponent may stray from the points that it has visited. Keeping near them finishes
 * one line of attack before another is begun. */
typedef enum { REACH_VISITED_POINTS, REACH_UNVISITED_EXISTS, REACH_EVERYWHERE } Reach;

/* The last answer. Out of reach no value is allowed, and none need be. */
const Choice *player_choices(Player *player, Reach reach);

#endif
