#include "solver/driver/claims.h"

#include "logic/problem/branch.h"
#include "solver/check/unfold.h"
#include "solver/driver/passes.h"
#include "support/clock.h"

#include <math.h>

static const double search_factor = 4;

/* The time that the open claims get, once the verdict no longer waits for them. */
static double time_allowed(const Inquiry *q) {
  bool undecided = inquiry_any_undecided(q, inquiry_open_claims(q));
  if (undecided && q->run->options->fixpoint)
    return EXTRA_PATIENCE * inquiry_patience(q);
  return inquiry_patience(q) + (undecided ? search_factor * (clock_now() - q->run->start) : 0);
}

/* One hard claim must not take the others with it, so half of the time is kept to try each alone.
 * That proves nothing under `exists`, where they must agree on their witnesses. */
static void ask_portfolio(Inquiry *q) {
  bool separable = !q->input.existentials.count;
  bool waiting =
      !inquiry_is_refuted(q) && (!q->run->options->fixpoint || !inquiry_open_claims(q).count);
  if (waiting && inquiry_ask(q, inquiry_open_claims(q), HUGE_VAL).verdict != VERDICT_UNSAT)
    return;
  double deadline = clock_now() + time_allowed(q);
  Verdict verdict = VERDICT_UNSAT;
  for (Indices open; verdict == VERDICT_UNSAT && (open = inquiry_open_claims(q)).count;)
    verdict =
        inquiry_ask(q, open, separable && open.count > 1 ? (clock_now() + deadline) / 2 : deadline)
            .verdict;
  Indices open = inquiry_open_claims(q);
  for (size_t i = 0; separable && open.count > 1 && i < open.count; i++)
    inquiry_ask(q, (Indices){open.at + i, .count = 1},
                clock_now() + ((deadline - clock_now()) / (double)(open.count - i)));
}

static void conclude(Inquiry *q) {
  Smt *smt = q->run->smt;
  Text reports = {0};
  EACH (i, q->input.heads) {
    if (q->claims[i].standing != CLAIM_PROVED)
      PUSH(smt->arena, q->findings.failures,
           (FailedClaim){q->input.heads.at[i]->origin, q->claims[i].standing == CLAIM_REFUTED});
    if (q->claims[i].report)
      text_format(&reports, "%s%s", reports.length ? "\n" : "", q->claims[i].report);
  }
  if (inquiry_is_refuted(q) && inquiry_open_claims(q).count)
    text_add(&reports, "\nother claims may fail too");
  if (inquiry_is_refuted(q))
    q->findings.answer.reason = text_finish(&reports, smt->arena);
}

/* The conjunction of the models. It satisfies every call, and each claim that one of them does. */
static Model conjoin_models(const Inquiry *q) {
  Smt *smt = q->run->smt;
  Predicates predicates = q->input.predicates;
  Model whole = model_empty(smt, predicates);
  Terms *parts = NEW_ARRAY(smt->arena, Terms, predicates.count);
  EACH (m, q->models) {
    Unfolder unfolder;
    unfolder_init(&unfolder, smt, &q->models.at[m], predicates.count);
    EACH (i, predicates) {
      Call call = {predicates.at[i], whole.predicates[i].parameters};
      PUSH(smt->arena, parts[i],
           unfold_exactly(&unfolder, model_call(smt, &q->models.at[m], call)));
    }
  }
  EACH (i, predicates)
    whole.predicates[i].body = term_and(smt, parts[i]);
  return whole;
}

static LiquidSolution solution_of(const Inquiry *q) {
  if (!q->wants_solution || !q->models.count)
    return (LiquidSolution){0};
  if (q->models.count == 1 && q->latest.cut)
    return q->latest;
  LiquidSolution solution = {conjoin_models(q), .cut = q->latest.cut};
  if (!solution.cut)
    solution.cut = dependencies_of(q->run->smt, &q->input).cut;
  return solution;
}

static Inquiry inquire(const Run *run, Portfolio *portfolio, const Problem *problem, bool hurried) {
  Inquiry q = {run,
               portfolio,
               *problem,
               NEW_ARRAY(run->smt->arena, Claim, problem->heads.count),
               .hurried = hurried,
               .wants_solution = run->options->fixpoint && run->options->json && !hurried};
  EACH (i, problem->heads)
    q.claims[i].standing =
        problem->heads.at[i]->kind == CONSTRAINT_CLAIM ? CLAIM_UNDECIDED : CLAIM_PROVED;
  passes_run(&q);
  if (q.findings.answer.verdict == VERDICT_UNKNOWN || inquiry_open_claims(&q).count)
    ask_portfolio(&q);
  conclude(&q);
  return q;
}

/* NULL if no predicate is denied a scope. */
static const Problem *with_wide_scope(Smt *smt, const Problem *problem) {
  Problem *wide = NULL;
  EACH (i, problem->predicates) {
    if (!problem->predicates.at[i]->denied_scope)
      continue;
    wide = wide ? wide : problem_copy(smt, problem);
    Predicate *predicate = wide->predicates.at[i];
    predicate->scope = predicate->denied_scope;
    predicate->denied_scope = NULL;
  }
  return wide;
}

static bool holds_with_wide_scope(const Inquiry *first, const Problem *problem) {
  EACH (i, problem->heads)
    if (first->claims[i].standing == CLAIM_DOOMED)
      return false;
  const Problem *wide = with_wide_scope(first->run->smt, problem);
  double seconds = inquiry_patience(first) + (clock_now() - first->run->start);
  Run run = inquiry_quietly(inquiry_run_until(first, clock_now() + seconds));
  return wide && inquire(&run, first->portfolio, wide, true).findings.answer.verdict == VERDICT_SAT;
}

Findings claims_solve(Portfolio *portfolio, const Problem *problem) {
  const Run *run = portfolio->run;
  Inquiry q = inquire(run, portfolio, problem, false);
  Findings findings = q.findings;
  findings.solution = solution_of(&q);
  bool silent = run->options->fixpoint && run->options->quiet;
  if (findings.failures.count && !silent && clock_now() < run->deadline &&
      holds_with_wide_scope(&q, problem))
    findings.note =
        "the constraint would hold if its recursive and cut unknowns could depend on the "
        "variables around them, which in liquid-fixpoint they cannot. If that is meant, "
        "add (fixpoint \"--wide-scope\") to the input, or give --pragma=--wide-scope.";
  return findings;
}
