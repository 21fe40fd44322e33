#include "solver/driver/hinting.h"

#include "logic/problem/unify.h"
#include "solver/driver/allowance.h"
#include "solver/driver/reduction.h"
#include "solver/engines/horn/hinted.h"

static const char engine[] = "hints";

/* A model that takes more is left to the workers, which check side by side. */
enum { CHECKING_EFFORT = 20000000 };

/* Equations make the choices for which there is no hint. */
static const Choice *choices_for(Smt *smt, const Problem *problem) {
  if (!problem->existentials.count)
    return NULL;
  Choice *choices = unify_choices(smt, problem, true);
  for (size_t i = 0; problem->hints->choices && i < problem->existentials.count; i++)
    if (problem->hints->choices[i].witnesses.count)
      choices[i] = problem->hints->choices[i];
  return choices;
}

/* What fails under one guess at the choices or the functions may hold under another. */
static const Problem *with_survivors(Smt *smt, const Problem *problem, Hints survivors) {
  if (problem->existentials.count || problem->hints->functions.count)
    return problem;
  Hints *hints = NEW(smt->arena, Hints);
  *hints = survivors;
  Problem *narrowed = NEW(smt->arena, Problem);
  *narrowed = *problem;
  narrowed->hints = hints;
  return narrowed;
}

static Answer submit(const Run *run, Hinting *h) {
  Meter meter;
  meter_start(&meter, run->smt, meter_cap(run->smt, CHECKING_EFFORT));
  return allowance_settle(run, engine, &meter, gate_pass(run, &h->question, &h->proposal, false));
}

/* Only the checker can use lemmas that need induction, so such a model stands or falls whole. */
static Answer try_whole(const Run *run, const Problem *problem, Hinting *h) {
  Smt *smt = run->smt;
  const Hints *hints = problem->hints;
  Model model = model_empty(smt, problem->predicates);
  EACH (i, problem->predicates) {
    model.predicates[i].body = term_true(smt);
    EACH (k, hints->invariants)
      if (hints->invariants.at[k].symbol == model.predicates[i].symbol &&
          !hints->invariants.at[k].captured.count)
        model.predicates[i] = hints->invariants.at[k];
  }
  model.choices = choices_for(smt, problem);
  model.theory = hints->theory;
  Problem *plain = NEW(smt->arena, Problem);
  *plain = *problem;
  plain->hints = NULL;
  *h = (Hinting){question_whole(plain),
                 {engine, {VERDICT_SAT, .model = model}, .excuse = EXCUSE_ALL}};
  return problem_has_negation(problem) || problem->doubts.count ? (Answer){0} : submit(run, h);
}

Answer hinting_try(const Run *run, const Problem *problem, Hinting *h) {
  Smt *smt = run->smt;
  if (problem->hints->theory.functions.count)
    return try_whole(run, problem, h);
  *h = (Hinting){question_whole(problem), {engine, .excuse = EXCUSE_NOTHING}};
  if (problem_has_negation(problem) || problem->doubts.count || !reduction_is_linear(problem))
    return (Answer){0};
  Horn horn;
  Undos *undo = &h->proposal.undo;
  PUSH(smt->arena, *undo, transform_flatten(smt, problem, choices_for(smt, problem), &horn));
  if (problem->hints->functions.count)
    PUSH(smt->arena, *undo, transform_fix_functions(smt, problem->hints->functions, &horn));
  Sifting sifting = hinted_shorten(smt, problem, &horn, undo);
  run_log(run, engine, "%zu of %zu lemmas hold, and %zu clauses are left", sifting.kept,
          sifting.tried, horn.clauses.count);
  if (horn.clauses.count) {
    h->question = question_whole(with_survivors(smt, problem, sifting.hints));
    return (Answer){0};
  }
  h->proposal.witness = (Witness){VERDICT_SAT, .model = model_empty(smt, horn.predicates)};
  return submit(run, h);
}

Answer hinting_explain(const Run *run, Hinting *h) {
  return gate_pass(run, &h->question, &h->proposal, true);
}
