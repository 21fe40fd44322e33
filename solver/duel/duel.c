#include "solver/duel/duel.h"

#include "solver/duel/player.h"
#include "solver/elim/elim.h"
#include "solver/transform/transform.h"

typedef struct {
  const Run *run;
  bool recursive;
  Lessons lessons;
  Player player;
} Duel;

/* An unrolling of a recursive problem never ends if there is nothing to find. */
static Witness search(const Duel *d, const Horn *horn, bool to_the_end) {
  Witness found = bmc_solve(d->run, horn, d->recursive ? "rounds=16" : "");
  if (found.verdict == VERDICT_UNKNOWN && to_the_end &&
      !(d->run->options->no_engine & 1U << ENGINE_SPACER))
    found = spacer_solve(d->run, horn, "");
  return found;
}

/* A counterexample to the player's answer; or, if there is none anywhere, a model. */
static Witness oppose(Duel *d, Reach reach) {
  Smt *smt = d->run->smt;
  Horn horn;
  Undos undo = {0};
  PUSH(smt->arena, undo,
       transform_flatten(smt, d->lessons.problem, player_choices(&d->player, reach), &horn));
  PUSH(smt->arena, undo, transform_fix_functions(smt, d->lessons.functions, &horn));
  transform_reduce(smt, &horn, &undo);
  Witness found = search(d, &horn, reach == REACH_EVERYWHERE);
  if (found.verdict == VERDICT_UNSAT)
    horn_link_refutation(smt, &horn, found.refutation);
  return found.verdict != VERDICT_UNKNOWN && transform_undo(smt, &undo, &found) ? found
                                                                                : (Witness){0};
}

static Witness attack(Duel *d) {
  Witness found = {0};
  Reach nearest = d->lessons.points.count ? REACH_VISITED_POINTS : REACH_EVERYWHERE;
  for (Reach reach = nearest; reach <= REACH_EVERYWHERE && found.verdict == VERDICT_UNKNOWN;
       reach++)
    found = oppose(d, reach);
  return found;
}

static Witness concede(Duel *d) {
  Witness witness = {VERDICT_UNSAT, .instances = player_concede(&d->player)};
  if (d->lessons.problem->meaning == FUNCTIONS_ARBITRARY)
    witness.model.functions = d->lessons.functions;
  return witness;
}

static Witness play(Duel *d) {
  for (;;) {
    Z3_lbool survives = player_answer(&d->player);
    if (survives != Z3_L_TRUE)
      return survives == Z3_L_FALSE ? concede(d) : (Witness){0};
    Witness found = attack(d);
    if (found.verdict != VERDICT_UNSAT)
      return found;
    if (!lessons_learn(&d->lessons, found.refutation))
      return (Witness){0};
    run_log(d->run, "duel", "%zu instances at %zu points", d->lessons.instances.count,
            d->lessons.points.count);
  }
}

Witness duel_solve(const Run *run, const Problem *problem, const Choice *opening) {
  Duel d = {run, elim_is_recursive(run->smt, problem), .lessons = {run->smt, .problem = problem}};
  player_init(&d.player, &d.lessons, opening);
  Witness witness = play(&d);
  player_release(&d.player);
  return witness;
}
