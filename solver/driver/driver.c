#include "solver/driver/driver.h"

#include "solver/driver/allowance.h"
#include "solver/driver/query.h"
#include "solver/engines/nested/strata/strata.h"
#include "solver/report/failure.h"
#include "solver/report/report.h"

static const char rests_on_doubt[] = "the clauses have a model only if the recursive definitions "
                                     "have a solution, which is not proved";

/* A definition without a solution is a contradiction, under which any model passes the checker. */
static bool has_doubtful_definitions(const Problem *problem) {
  return problem->definitions.count && problem->doubts.count;
}

void driver_release(Driver *driver) {
  portfolio_release(&driver->portfolio);
  driver->hinting = NULL;
}

const char *driver_explain(Driver *driver) {
  if (driver->answer.witness)
    return NULL;
  if (driver->withheld)
    return driver->withheld;
  if (!driver->portfolio.winner && !driver->hinting)
    return "it could not be certified";
  Answer explained = driver->hinting ? hinting_explain(driver->portfolio.run, driver->hinting)
                                     : portfolio_explain(&driver->portfolio);
  driver_release(driver);
  driver->answer.witness = explained.witness;
  return explained.witness ? NULL : explained.reason;
}

static bool wants_solutions(const Options *options) {
  return options->fixpoint && options->json;
}

static Outcome solve_every_claim(Driver *driver, const Problem *problem) {
  const Run *run = driver->portfolio.run;
  Findings findings = claims_solve(&driver->portfolio, problem);
  Outcome outcome = {findings.answer, .failures = findings.failures, .note = findings.note};
  if (!findings.solution.cut || !wants_solutions(run->options))
    return outcome;
  const char **lambdas = report_solutions(run->smt, problem, &findings.solution.model);
  EACH (i, problem->predicates)
    if (lambdas[i])
      PUSH(run->smt->arena, outcome.solutions,
           (Solution){problem->predicates.at[i]->name, lambdas[i], findings.solution.cut[i]});
  return outcome;
}

static Outcome ask_engines(Driver *driver, const Request *request, bool every_claim) {
  if (every_claim)
    return solve_every_claim(driver, request->problem);
  Outcome outcome = {0};
  if (request->kind == REQUEST_QUERY)
    outcome.answer = query_solve(&driver->portfolio, request, &outcome.error, &driver->withheld);
  else
    outcome.answer = portfolio_solve(&driver->portfolio, question_whole(request->problem));
  return outcome;
}

static Outcome try_hints_first(Driver *driver, Request request, bool every_claim) {
  const Run *run = driver->portfolio.run;
  if (request.problem->hints && !wants_solutions(run->options)) {
    Hinting *hinting = NEW(run->smt->arena, Hinting);
    Answer answer = hinting_try(run, request.problem, hinting);
    if (answer.verdict == VERDICT_SAT) {
      driver->hinting = hinting;
      return (Outcome){.answer = answer};
    }
    request.problem = hinting->question.input;
  }
  return ask_engines(driver, &request, every_claim);
}

Outcome driver_solve(Driver *driver, const Request *request, bool every_claim) {
  driver_release(driver);
  driver->withheld = NULL;
  const Run *run = driver->portfolio.run;
  Meter meter;
  meter_start(&meter, run->smt, allowance_for_first_steps(run));
  Outcome outcome = try_hints_first(driver, *request, every_claim);
  driver->answer = allowance_settle(run, "driver", &meter, outcome.answer);
  if (driver->answer.verdict == VERDICT_SAT && has_doubtful_definitions(request->problem))
    driver->answer = (Answer){.reason = rests_on_doubt};
  Verdict verdict = driver->answer.verdict;
  if (verdict == VERDICT_UNSAT)
    outcome.error = request->if_unsat;
  if (verdict != VERDICT_UNKNOWN && !outcome.error.message &&
      (verdict == VERDICT_SAT ? request->wants_model : request->wants_refutation))
    driver_explain(driver);
  outcome.answer = driver->answer;
  return outcome;
}

const char *driver_list_open(Arena *arena, const Problem *problem, const Outcome *outcome) {
  Text text = {0};
  text_add(&text, outcome->answer.reason ? outcome->answer.reason : "");
  EACH (i, outcome->failures)
    if (!outcome->failures.at[i].refuted)
      failure_add_open(&text, outcome->failures.at[i].origin.name);
  for (size_t i = 0; !outcome->failures.count && i < problem->heads.count; i++)
    if (problem->heads.at[i]->kind == CONSTRAINT_CLAIM)
      failure_add_open(&text, problem->heads.at[i]->origin.name);
  return text_finish(&text, arena);
}

static Outcome review_resolved(const Run *run, const Problem *problem, const Exhibit *exhibit) {
  Outcome outcome = {0};
  problem = strata_resolve(run, problem, true, &outcome.answer.reason);
  if (!problem)
    return outcome;
  Review review = review_exhibit(run->smt, problem, exhibit);
  if (review.validity == VALIDITY_VALID && exhibit->model && has_doubtful_definitions(problem))
    review = (Review){.reason = rests_on_doubt};
  outcome.validity = review.validity;
  outcome.answer.reason = review.reason;
  if (review.validity == VALIDITY_INVALID)
    PUSH(run->smt->arena, outcome.failures,
         (FailedClaim){problem->heads.at[review.blamed]->origin, true});
  return outcome;
}

Outcome driver_check(Driver *driver, const Problem *problem, const Exhibit *exhibit) {
  const Run *run = driver->portfolio.run;
  Meter meter;
  meter_start(&meter, run->smt, allowance_for_checking(run));
  Outcome outcome = review_resolved(run, problem, exhibit);
  if (meter_stop(&meter) && outcome.validity == VALIDITY_UNKNOWN)
    outcome.answer.reason = METER_SPENT;
  return outcome;
}
