/* A duel whose player answers with whole Skolem functions, from templates, as PCSat does (Satake,
 * Unno and Yanagi, AAAI 2020). It finds models only. */
#include "solver/check/check.h"
#include "solver/engines/exists/duel/duel.h"
#include "solver/engines/exists/duel/opponent.h"
#include "solver/engines/exists/duel/template.h"

/* A family without a limit on its constants might never run out. */
enum { MOST_ROUNDS = 40 };

static void obey(Prover *player, const Lessons *lessons, const Templates *templates,
                 size_t *obeyed) {
  for (; *obeyed < lessons->instances.count; ++*obeyed) {
    Term instance = check_instance(player->smt, lessons->problem, &lessons->instances.at[*obeyed]);
    prover_assume(player, definitions_apply(player->smt, templates->functions, instance));
  }
}

static Witness try_family(const Run *run, Lessons *lessons, const Templates *templates) {
  Prover player;
  prover_init(&player, run->smt);
  prover_assume(&player, templates->bounds);
  Witness found = {0};
  size_t obeyed = 0;
  for (int round = 0; round < MOST_ROUNDS; round++) {
    obey(&player, lessons, templates, &obeyed);
    if (prover_check(&player, (Terms){0}) != Z3_L_TRUE)
      break;
    found = opponent_attack(run, lessons, templates_choices(templates, lessons->problem, &player),
                            true);
    if (found.verdict != VERDICT_UNSAT || !lessons_learn(lessons, found.refutation))
      break;
  }
  prover_release(&player);
  return found.verdict == VERDICT_SAT ? found : (Witness){0};
}

Witness synth_solve(const Run *run, const Problem *problem, const Choice *choices) {
  (void)choices;
  Lessons lessons = {run->smt, problem, .seen.arena = run->smt->arena};
  Templates templates;
  Witness found = {0};
  for (size_t family = 0;
       found.verdict != VERDICT_SAT && templates_make(run->smt, problem, family, &templates);
       family++) {
    run_log(run, "synth", "family %zu, with %zu instances", family, lessons.instances.count);
    found = try_family(run, &lessons, &templates);
  }
  return found;
}
