#include "solver/driver/claims.h"

#include "support/clock.h"

#include <math.h>

enum {
  MANY_HEADS = 300,   /* with more, a thorough pass is slow */
  EXTRA_PATIENCE = 15 /* for what liquid-fixpoint would wait for without limit */
};
static const double usual_patience = 2, search_factor = 4;

typedef enum { UNDECIDED, SUSPECT, PROVED, REFUTED } Standing;

typedef struct {
  Standing standing;
  const char *report;
} Claim;

typedef struct {
  const Run *run;
  Portfolio *portfolio;
  Problem input;
  Claim *claims; /* by head */
  bool hurried;  /* one refuted claim ends it */
  Findings findings;
} Inquiry;

static bool is_refuted(const Inquiry *q) {
  return q->findings.answer.verdict == VERDICT_UNSAT;
}

static bool is_open(const Inquiry *q, size_t head) {
  return q->claims[head].standing <= SUSPECT && !(q->hurried && is_refuted(q));
}

static Indices open_claims(const Inquiry *q) {
  Indices open = {0};
  EACH (i, q->input.heads)
    if (is_open(q, i))
      PUSH(q->run->smt->arena, open, i);
  return open;
}

static bool any_undecided(const Inquiry *q, Indices heads) {
  EACH (i, heads)
    if (q->claims[heads.at[i]].standing == UNDECIDED)
      return true;
  return false;
}

/* The first refutation is the answer. So is a proof of the last claims that were open, if none is
 * refuted: the gate has then passed a model for each claim. */
static void record(Inquiry *q, Answer answer) {
  if (answer.verdict == VERDICT_UNSAT)
    q->claims[answer.blamed] = (Claim){REFUTED, answer.reason};
  if (!is_refuted(q) && (answer.verdict != VERDICT_SAT || !open_claims(q).count))
    q->findings.answer = answer;
}

static double patience(const Run *run) {
  return run->options->patience > 0 ? run->options->patience : usual_patience;
}

static Run until(Run run, double deadline) {
  run.deadline = fmin(run.deadline, deadline);
  return run;
}

/* No witness is shown but that of the answer. */
static Run quietly(Run run) {
  Options *options = NEW(run.smt->arena, Options);
  *options = *run.options;
  options->model = options->cex = false;
  options->certificate = NULL;
  run.options = options;
  return run;
}

/* Liquid inference, in this process */

static void judge(Inquiry *q, const Run *run, const char *pass, LiquidSolution solution) {
  const char *engine = engines[ENGINE_LIQUID].name;
  run_log(run, engine, "the %s pass %s", pass, solution.cut ? "has ended" : "ran out of time");
  if (!solution.cut)
    return;
  Z3_lbool *fails = NEW_ARRAY(run->smt->arena, Z3_lbool, q->input.heads.count);
  bool *waived = NEW_ARRAY(run->smt->arena, bool, q->input.heads.count);
  EACH (i, q->input.heads)
    waived[i] = q->claims[i].standing == REFUTED;
  Proposal proposal = {engine, {VERDICT_SAT, .model = solution.model}, .excuse = EXCUSE_CLAIMS};
  Run gating = is_refuted(q) ? quietly(*run) : *run;
  Question question = {&q->input, .brief = {waived, .fails = fails}};
  Answer answer = gate_pass(&gating, &question, &proposal, false);
  const Constraint *failing = proposal.objection.node;
  if (answer.verdict == VERDICT_UNKNOWN && (!failing || failing->kind != CONSTRAINT_CLAIM))
    return;
  EACH (i, q->input.heads) {
    if (is_open(q, i) && (answer.verdict == VERDICT_SAT || fails[i] == Z3_L_FALSE))
      q->claims[i].standing = PROVED;
    else if (is_open(q, i))
      q->claims[i].standing = fails[i] == Z3_L_TRUE ? SUSPECT : UNDECIDED;
  }
  run_log(run, engine, "%zu claims are open", open_claims(q).count);
  q->findings.solution = solution;
  record(q, answer);
}

/* Z3 can only guess at a model of equations. */
static void refute(Inquiry *q, const Run *run, size_t head) {
  Refutation steps = liquid_refute(run->smt, &q->input, q->input.heads.at[head]);
  if (!steps.count)
    return;
  Proposal proposal = {engines[ENGINE_LIQUID].name,
                       {VERDICT_UNSAT, .refutation = steps},
                       .excuse = q->input.equations ? EXCUSE_ALL : EXCUSE_NOTHING};
  Run gating = is_refuted(q) ? quietly(*run) : *run;
  Question question = question_whole(&q->input);
  record(q, gate_pass(&gating, &question, &proposal, false));
}

/* The quick pass, and then a short unrolling for each claim that it leaves. */
static void look_first(Inquiry *q, Run run, double seconds) {
  judge(q, &run, "quick", liquid_solve(&run, &q->input, LIQUID_QUICK));
  run = until(run, clock_now() + seconds);
  EACH (i, q->input.heads)
    if (is_open(q, i) && clock_now() < run.deadline && !smt_is_stopped(run.smt))
      refute(q, &run, i);
}

/* Equations in doubt may hide a contradiction, from which one engine would prove the problem while
 * another refutes it. So a refutation may take them on trust in the first look alone, which is then
 * the same under all options. Any later one must show that they have a solution. */
static void look_first_in_doubt(Inquiry *q, Run run) {
  Smt unseeded = smt_within(run.smt, LIQUID_EFFORT);
  unseeded.seed = 0;
  run.smt = &unseeded;
  if (!q->input.existentials.count)
    look_first(q, run, HUGE_VAL);
  if (!is_refuted(q))
    q->input.equations = NULL;
}

static void look_further(Inquiry *q, Run whole) {
  const LiquidSolution *latest = &q->findings.solution;
  Run run = until(whole, clock_now() + (EXTRA_PATIENCE * patience(&whole)));
  if (open_claims(q).count && latest->hasty && q->input.heads.count > MANY_HEADS)
    judge(q, &run, "local", liquid_repair(&run, &q->input, *latest, open_claims(q)));
  if (open_claims(q).count && latest->hasty)
    judge(q, &run, "thorough", liquid_solve(&run, &q->input, LIQUID_THOROUGH));
  run = until(whole, clock_now() + patience(&whole));
  if (open_claims(q).count && latest->has_cuts)
    judge(q, &run, "inventive", liquid_solve(&run, &q->input, LIQUID_INVENTIVE));
}

static void ask_liquid(Inquiry *q) {
  bool wanted = !q->input.existentials.count && options_allow(q->run->options, ENGINE_LIQUID);
  Smt limited = smt_within(q->run->smt, LIQUID_EFFORT);
  Run run = *q->run;
  run.smt = &limited;
  if (q->input.doubts.count)
    look_first_in_doubt(q, run);
  else if (wanted)
    look_first(q, run, patience(&run));
  if (wanted)
    look_further(q, run);
}

/* The portfolio */

/* A model that is to be shown must be one model, of the input as it is. */
static bool needs_one_model(const Inquiry *q) {
  return (q->run->options->model || q->run->options->certificate) && !is_refuted(q);
}

/* What is proved of the cut predicates may be assumed wherever they are. */
static const Definition **lemmas_of(const Inquiry *q) {
  const LiquidSolution *solution = &q->findings.solution;
  if (!solution->cut)
    return NULL;
  const Definition **lemmas =
      NEW_ARRAY(q->run->smt->arena, const Definition *, q->input.predicates.count);
  EACH (i, q->input.predicates)
    lemmas[i] = solution->cut[i] ? &solution->model.predicates[i] : NULL;
  return lemmas;
}

static Question question_about(const Inquiry *q, Indices heads) {
  Smt *smt = q->run->smt;
  bool *waived = NEW_ARRAY(smt->arena, bool, q->input.heads.count);
  EACH (i, q->input.heads)
    waived[i] = true;
  EACH (i, heads)
    waived[heads.at[i]] = false;
  Question question =
      needs_one_model(q)
          ? question_whole(&q->input)
          : question_briefed(smt, &q->input, (Brief){waived, .lemmas = lemmas_of(q)});
  question.undecided = q->findings.solution.cut && any_undecided(q, heads);
  return question;
}

/* Asks about these claims together. */
static Verdict ask_about(Inquiry *q, Indices heads, double deadline) {
  Question question = question_about(q, heads);
  Run run = until(is_refuted(q) ? quietly(*q->run) : *q->run, deadline);
  const Run *owners = q->portfolio->run;
  q->portfolio->run = &run;
  Answer answer = portfolio_solve(q->portfolio, question);
  portfolio_release(q->portfolio);
  q->portfolio->run = owners;
  for (size_t i = 0; answer.verdict == VERDICT_SAT && i < heads.count; i++)
    q->claims[heads.at[i]].standing = PROVED;
  record(q, answer);
  return answer.verdict;
}

/* The time that the open claims get, once the verdict no longer waits for them. */
static double time_allowed(const Inquiry *q) {
  bool undecided = any_undecided(q, open_claims(q));
  if (undecided && q->run->options->fixpoint)
    return EXTRA_PATIENCE * patience(q->run);
  return patience(q->run) + (undecided ? search_factor * (clock_now() - q->run->start) : 0);
}

/* One hard claim must not take the others with it, so half of the time is kept to try each alone.
 * That proves nothing under `exists`, where they must agree on their witnesses. */
static void ask_portfolio(Inquiry *q) {
  bool separable = !q->input.existentials.count;
  bool waiting = !is_refuted(q) && (!q->run->options->fixpoint || !open_claims(q).count);
  if (waiting && ask_about(q, open_claims(q), HUGE_VAL) != VERDICT_UNSAT)
    return;
  double deadline = clock_now() + time_allowed(q);
  Verdict verdict = VERDICT_UNSAT;
  for (Indices open; verdict == VERDICT_UNSAT && (open = open_claims(q)).count;)
    verdict =
        ask_about(q, open, separable && open.count > 1 ? (clock_now() + deadline) / 2 : deadline);
  Indices open = open_claims(q);
  for (size_t i = 0; separable && open.count > 1 && i < open.count; i++)
    ask_about(q, (Indices){open.at + i, .count = 1},
              clock_now() + ((deadline - clock_now()) / (double)(open.count - i)));
}

/* The whole inquiry */

static void conclude(Inquiry *q) {
  Smt *smt = q->run->smt;
  Text reports = {0};
  EACH (i, q->input.heads) {
    if (q->claims[i].standing != PROVED)
      PUSH(smt->arena, q->findings.failures,
           (FailedClaim){q->input.heads.at[i]->origin, q->claims[i].standing == REFUTED});
    if (q->claims[i].report)
      text_format(&reports, "%s%s", reports.length ? "\n" : "", q->claims[i].report);
  }
  if (is_refuted(q) && open_claims(q).count)
    text_add(&reports, "\nother claims may fail too");
  if (is_refuted(q))
    q->findings.answer.reason = text_finish(&reports, smt->arena);
}

static Findings inquire(const Run *run, Portfolio *portfolio, const Problem *problem,
                        bool hurried) {
  Inquiry q = {run, portfolio, *problem, NEW_ARRAY(run->smt->arena, Claim, problem->heads.count),
               .hurried = hurried};
  EACH (i, problem->heads)
    q.claims[i].standing = problem->heads.at[i]->kind == CONSTRAINT_CLAIM ? UNDECIDED : PROVED;
  ask_liquid(&q);
  if (q.findings.answer.verdict == VERDICT_UNKNOWN || open_claims(&q).count) {
    ask_portfolio(&q);
    if (q.findings.answer.verdict == VERDICT_SAT)
      q.findings.solution.cut = NULL;
  }
  conclude(&q);
  return q.findings;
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

static bool holds_with_wide_scope(Portfolio *portfolio, const Problem *problem) {
  const Run *first = portfolio->run;
  const Problem *wide = with_wide_scope(first->smt, problem);
  Run run = until(quietly(*first), clock_now() + patience(first) + (clock_now() - first->start));
  return wide && inquire(&run, portfolio, wide, true).answer.verdict == VERDICT_SAT;
}

Findings claims_solve(Portfolio *portfolio, const Problem *problem) {
  const Run *run = portfolio->run;
  Findings findings = inquire(run, portfolio, problem, false);
  bool silent = run->options->fixpoint && run->options->quiet;
  if (findings.failures.count && !silent && clock_now() < run->deadline &&
      holds_with_wide_scope(portfolio, problem))
    findings.note =
        "the constraint would hold if its recursive and cut unknowns could depend on the "
        "variables around them, which in liquid-fixpoint they cannot. If that is meant, "
        "add (fixpoint \"--wide-scope\") to the input, or give --pragma=--wide-scope.";
  return findings;
}
