#include "solver/engines/exists/duel/opponent.h"

#include "logic/problem/branch.h"
#include "solver/engines/engine.h"
#include "solver/transform/transform.h"

/* A short counterexample teaches most. An unrolling of a recursive problem needs a bound. */
static Witness search(const Run *run, const Horn *horn, bool recursive, bool thorough) {
  Witness found = bmc_solve(run, horn, recursive ? "rounds=16" : "");
  if (found.verdict == VERDICT_UNKNOWN && thorough)
    found = houdini_solve(run, horn, "");
  if (found.verdict == VERDICT_UNKNOWN && thorough && !run->without_spacer)
    found = spacer_solve(run, horn, "");
  return found;
}

Witness opponent_attack(const Run *run, const Lessons *lessons, const Choice *choices,
                        bool thorough) {
  Smt *smt = run->smt;
  Horn horn;
  Undos undo = {0};
  PUSH(smt->arena, undo, transform_flatten(smt, lessons->problem, choices, &horn));
  PUSH(smt->arena, undo, transform_fix_functions(smt, lessons->functions, &horn));
  transform_reduce(smt, &horn, &undo);
  Witness found = search(run, &horn, problem_is_recursive(smt, lessons->problem), thorough);
  if (found.verdict == VERDICT_UNSAT)
    horn_link_refutation(smt, &horn, found.refutation);
  return found.verdict != VERDICT_UNKNOWN && transform_undo(smt, &undo, &found) ? found
                                                                                : (Witness){0};
}
