#include "solver/engines/exists/duel/duel.h"

#include "solver/engines/exists/duel/opponent.h"
#include "solver/engines/exists/duel/player.h"

static Witness attack(const Run *run, Player *player) {
  Witness found = {0};
  Reach nearest = player->lessons->points.count ? REACH_VISITED_POINTS : REACH_EVERYWHERE;
  for (Reach reach = nearest; reach <= REACH_EVERYWHERE && found.verdict == VERDICT_UNKNOWN;
       reach++)
    found = opponent_attack(run, player->lessons, player_choices(player, reach),
                            reach == REACH_EVERYWHERE);
  return found;
}

static Witness concede(Player *player) {
  Witness witness = {VERDICT_UNSAT, .instances = player_concede(player)};
  if (player->lessons->problem->meaning == FUNCTIONS_ARBITRARY)
    witness.model.functions = player->lessons->functions;
  return witness;
}

static Witness play(const Run *run, Player *player) {
  for (Lessons *lessons = player->lessons;;) {
    Z3_lbool survives = player_answer(player);
    if (survives != Z3_L_TRUE)
      return survives == Z3_L_FALSE ? concede(player) : (Witness){0};
    Witness found = attack(run, player);
    if (found.verdict == VERDICT_SAT && found.model.functions.count &&
        lessons->problem->meaning == FUNCTIONS_ARBITRARY)
      return (Witness){0}; /* the player has beaten only one meaning of the functions */
    if (found.verdict != VERDICT_UNSAT)
      return found;
    if (!lessons_learn(lessons, found.refutation))
      return (Witness){0};
    run_log(run, "duel", "%zu instances at %zu points", lessons->instances.count,
            lessons->points.count);
  }
}

Witness duel_solve(const Run *run, const Problem *problem, const Choice *opening) {
  Lessons lessons = {run->smt, problem, .seen.arena = run->smt->arena};
  Player player;
  player_init(&player, &lessons, opening);
  Witness witness = play(run, &player);
  player_release(&player);
  return witness;
}
