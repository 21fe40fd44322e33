#include "solver/driver/query.h"

#include "solver/engines/nested/strata/strata.h"

#include <string.h>

bool query_is_stratified(Smt *smt, const Problem *problem, Diagnostic *error) {
  const Predicate *cyclic = strata_find_cycle(smt, problem);
  return !cyclic ||
         diagnostic_set(error, smt->arena, cyclic->position,
                        "negation is not stratified: this rule negates '%s', which depends on it",
                        cyclic->negates->name);
}

/* Whether a clause other than the goal's can be false. */
static bool has_other_claims(const Problem *problem) {
  EACH (i, problem->heads)
    if (problem->heads.at[i]->kind == CONSTRAINT_CLAIM &&
        !constraint_encloses(LAST(problem->root->parts), problem->heads.at[i]))
      return true;
  return false;
}

/* The goal comes last, so the nodes that the two problems share have the same numbers in both. */
static const Problem *without_goal(Smt *smt, const Problem *problem) {
  Problem *rest = NEW(smt->arena, Problem);
  Constraints parts = problem->root->parts;
  *rest = *problem;
  rest->root = constraint_and(smt, (Constraints){parts.at, .count = parts.count - 1});
  problem_index(smt, rest);
  return rest;
}

static void blame(Smt *smt, Origin origin, const char *reason, Diagnostic *error) {
  const char *values = strstr(reason, "\n  where ");
  values = values ? values + strlen("\n ") : "";
  diagnostic_set(error, smt->arena, origin.position,
                 "clause %zu%s%s%s is false%.*s, and a query needs all the others to hold",
                 origin.number, origin.name ? " (" : "", origin.name ? origin.name : "",
                 origin.name ? ")" : "", (int)strcspn(values, "\n"), values);
}

/* The other clauses are solved first and alone, or the outcome would depend on which of two
 * refutations an engine finds. */
Answer query_solve(Portfolio *portfolio, const Request *request, Diagnostic *error,
                   const char **withheld) {
  Smt *smt = portfolio->run->smt;
  Answer answer = {0};
  if (!query_is_stratified(smt, request->problem, error))
    return answer;
  bool shows_steps = portfolio->run->options->cex || request->wants_refutation;
  const Problem *problem =
      strata_resolve(portfolio->run, request->problem, shows_steps, &answer.reason);
  if (!problem)
    return answer;
  if (has_other_claims(request->problem)) {
    const Problem *rest = without_goal(smt, problem);
    answer = portfolio_solve(portfolio, question_whole(rest));
    portfolio_release(portfolio);
    if (answer.verdict == VERDICT_UNSAT)
      blame(smt, rest->heads.at[answer.blamed]->origin, answer.reason, error);
    if (answer.verdict != VERDICT_SAT)
      return (Answer){.reason = answer.reason};
  }
  answer = portfolio_solve(portfolio, question_whole(problem));
  if (answer.verdict == VERDICT_UNSAT && problem != request->problem && !shows_steps)
    *withheld = "with negation, it must be asked for by --cex or :print-answer";
  return answer;
}
