#include "solver/engines/exists/game/game.h"

#include "solver/engines/exists/game/hull.h"
#include "solver/engines/exists/game/strategy.h"

/* A guess is tried after 4, 8, 16... rounds, and looks at what the later half of them gained. */
enum { FIRST_GUESS = 4, ROUNDS_AFTER_GUESS = 4 };

bool game_accepts(Smt *smt, const Problem *problem) {
  return attractor_find_rules(smt, problem, &(Rules){0});
}

/* To give up more states than need be costs models, but makes none wrong. */
static Witness guess_limit(const Attractor *now, const Attractor *earlier, size_t predicate) {
  Smt *smt = now->smt;
  Term gained = term_and(smt, TERMS(now->lost[predicate], term_not(smt, earlier->lost[predicate])));
  Term hull = hull_of(smt, now->model.predicates[predicate].parameters, gained);
  if (term_is_true(smt, hull))
    return (Witness){0};
  Attractor guess = attractor_copy(now);
  guess.lost[predicate] = term_or(smt, TERMS(guess.lost[predicate], hull));
  Growth growth = GROWTH_GOES_ON;
  for (int round = 0; growth == GROWTH_GOES_ON && round < ROUNDS_AFTER_GUESS; round++)
    growth = attractor_grow(&guess);
  return growth == GROWTH_ENDED ? attractor_model(&guess) : (Witness){0};
}

Witness game_solve(const Run *run, const Problem *problem, const Choice *choices) {
  (void)choices;
  Attractor attractor;
  attractor_init(&attractor, run->smt, problem);
  Attractor earlier = attractor_copy(&attractor);
  Growth growth = GROWTH_GOES_ON;
  for (unsigned round = 1; (growth = attractor_grow(&attractor)) == GROWTH_GOES_ON; round++) {
    run_log(run, "game", "round %u: %zu layers", round, attractor.layers.count);
    if (round & (round - 1))
      continue;
    for (size_t i = 0; round >= FIRST_GUESS && i < problem->predicates.count; i++) {
      Witness witness = guess_limit(&attractor, &earlier, i);
      if (witness.verdict == VERDICT_SAT)
        return witness;
    }
    earlier = attractor_copy(&attractor);
  }
  if (growth == GROWTH_FAILED)
    return (Witness){0};
  run_log(run, "game", "the %s wins", growth == GROWTH_ENDED ? "player" : "opponent");
  return growth == GROWTH_ENDED ? attractor_model(&attractor) : strategy_refute(&attractor);
}
