#include "solver/driver/claims.h"

#include "logic/smt/term.h"
#include "solver/check/check.h"
#include "solver/report/report.h"
#include "support/clock.h"

#include <math.h>

enum {
  EFFORT = 2000000,         /* for one query in this process */
  MANY_HEADS = 300,         /* with more, a thorough pass is slow */
  SHARE_OF_SECOND_TRY = 64, /* more than that of all the engines together */
  EXTRA_PATIENCE = 15       /* for what liquid-fixpoint would wait for without limit */
};
static const double usual_patience = 2, search_factor = 4;
static const char engine_name[] = "liquid";

typedef enum { UNDECIDED, SUSPECT, PROVED, REFUTED } Standing;

typedef struct {
  Term formula;
  Standing standing;
  const char *report;
} Claim;

typedef struct {
  const Run *run;
  Portfolio *portfolio;
  Problem *problem;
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
  EACH (i, q->problem->heads)
    if (is_open(q, i))
      PUSH(q->run->smt->arena, open, i);
  return open;
}

static void record_refutation(Inquiry *q, Answer answer) {
  q->claims[answer.blamed].standing = REFUTED;
  q->claims[answer.blamed].report = answer.reason;
  q->problem->heads.at[answer.blamed]->claim = term_true(q->run->smt);
  if (!is_refuted(q))
    q->findings.answer = answer;
}

static double patience(const Run *run) {
  return run->options->patience > 0 ? run->options->patience : usual_patience;
}

/* Liquid inference */

static void record_model(Inquiry *q, Model model) {
  Smt *smt = q->run->smt;
  Answer answer = {VERDICT_SAT, .engine = engine_name};
  if (q->run->options->model) {
    Witness shown = {VERDICT_SAT, .model = model_copy(smt, model, q->problem->predicates.count)};
    report_tidy_model(smt, q->problem, &shown.model);
    if (check_witness(smt, q->problem, &shown))
      shown.model = model;
    answer.witness = report_witness(smt, q->problem, &shown);
  }
  q->findings.answer = answer;
}

static Run within(const Inquiry *q, double seconds) {
  Run run = *q->run;
  run.deadline = fmin(run.deadline, clock_now() + seconds);
  return run;
}

static void judge(Inquiry *q, const char *pass, LiquidSolution solution) {
  const Run *run = q->run;
  run_log(run, engine_name, "the %s pass %s", pass, solution.cut ? "has ended" : "ran out of time");
  Z3_lbool *fails = NEW_ARRAY(run->smt->arena, Z3_lbool, q->problem->heads.count);
  if (!solution.cut || check_claims(run->smt, q->problem, &solution.model, fails))
    return;
  bool all_hold = true;
  EACH (i, q->problem->heads) {
    all_hold &= !q->claims[i].formula || fails[i] == Z3_L_FALSE;
    if (is_open(q, i) && fails[i] == Z3_L_FALSE)
      q->claims[i].standing = PROVED;
    else if (is_open(q, i))
      q->claims[i].standing = fails[i] == Z3_L_TRUE ? SUSPECT : UNDECIDED;
  }
  run_log(run, engine_name, "%zu claims are open", open_claims(q).count);
  q->findings.solution = solution;
  if (all_hold && !is_refuted(q))
    record_model(q, solution.model);
}

static void refute(Inquiry *q, size_t head) {
  Smt *smt = q->run->smt;
  Witness witness = {VERDICT_UNSAT,
                     .refutation = liquid_refute(smt, q->problem, q->problem->heads.at[head])};
  if (check_witness(smt, q->problem, &witness))
    return;
  Answer answer = attempt_answer(smt, q->problem, &witness, engine_name);
  if (q->run->options->cex && !is_refuted(q))
    answer.witness = report_witness(smt, q->problem, &witness);
  record_refutation(q, answer);
}

/* The quick pass, and then a short unrolling for each claim that it leaves. */
static void look_first(Inquiry *q, double seconds) {
  Smt *smt = q->run->smt;
  judge(q, "quick", liquid_solve(q->run, q->problem, LIQUID_QUICK));
  Run run = within(q, seconds);
  Indices open = open_claims(q);
  for (size_t i = 0; i < open.count && clock_now() < run.deadline && !smt_is_stopped(smt); i++)
    if (is_open(q, open.at[i]))
      refute(q, open.at[i]);
}

/* Equations in doubt may hide a contradiction, from which one engine would prove the problem while
 * another refutes it. So a refutation may take them on trust in the first look alone, which is then
 * the same under all options. Any later one must show that they have a solution. */
static void look_first_in_doubt(Inquiry *q) {
  Smt *smt = q->run->smt;
  unsigned seed = smt->seed;
  smt->seed = 0;
  if (!q->problem->existentials.count)
    look_first(q, HUGE_VAL);
  smt->seed = seed;
  if (!is_refuted(q))
    q->problem->equations = NULL;
}

static void look_further(Inquiry *q) {
  const LiquidSolution *latest = &q->findings.solution;
  Run run = within(q, EXTRA_PATIENCE * patience(q->run));
  if (open_claims(q).count && latest->hasty && q->problem->heads.count > MANY_HEADS)
    judge(q, "local", liquid_repair(&run, q->problem, *latest, open_claims(q)));
  if (open_claims(q).count && latest->hasty)
    judge(q, "thorough", liquid_solve(&run, q->problem, LIQUID_THOROUGH));
  run = within(q, patience(q->run));
  if (open_claims(q).count && latest->has_cuts)
    judge(q, "inventive", liquid_solve(&run, q->problem, LIQUID_INVENTIVE));
}

static void run_liquid(Inquiry *q) {
  bool wanted = !q->problem->existentials.count && !q->run->options->engine;
  q->run->smt->effort = EFFORT;
  if (q->problem->doubts.count)
    look_first_in_doubt(q);
  else if (wanted)
    look_first(q, patience(q->run));
  if (wanted)
    look_further(q);
  q->run->smt->effort = 0;
}

/* The portfolio */

/* What is proved of the cut predicates may be assumed wherever they are. */
static void add_invariants(Smt *smt, const LiquidSolution *solution, Constraint *c) {
  if (c->kind == CONSTRAINT_AND)
    EACH (i, c->parts)
      add_invariants(smt, solution, c->parts.at[i]);
  if (c->kind != CONSTRAINT_FORALL)
    return;
  EACH (i, c->calls) {
    size_t index = c->calls.at[i].predicate->index;
    const Definition *known = &solution->model.predicates[index];
    if (solution->cut[index])
      c->guard = term_and(smt, TERMS(c->guard, term_substitute(smt, known->body, known->parameters,
                                                               c->calls.at[i].args)));
  }
  add_invariants(smt, solution, c->body);
}

static bool any_undecided(const Inquiry *q, Indices heads) {
  EACH (i, heads)
    if (q->claims[heads.at[i]].standing == UNDECIDED)
      return true;
  return false;
}

/* Where Z3 could not decide a claim under the qualifiers, the checker goes on trying. */
static Answer ask_portfolio(Inquiry *q, Indices heads, double deadline) {
  const LiquidSolution *solution = &q->findings.solution;
  Task second_try = {engine_name, .proposal = &solution->model, .share = SHARE_OF_SECOND_TRY};
  bool trying = solution->cut && any_undecided(q, heads);
  Options options = *q->run->options;
  if (is_refuted(q))
    options.model = options.cex = options.certify = false;
  Run run = *q->run;
  run.options = &options;
  run.deadline = fmin(run.deadline, deadline);
  const Run *owners = q->portfolio->run;
  q->portfolio->run = &run;
  Answer answer = portfolio_solve(q->portfolio, q->problem, trying ? &second_try : NULL);
  portfolio_release(q->portfolio);
  q->portfolio->run = owners;
  if (answer.verdict == VERDICT_UNSAT)
    record_refutation(q, answer);
  else if (!is_refuted(q))
    q->findings.answer = answer;
  return answer;
}

/* Asks about these claims together, with all others waived. */
static Verdict ask_about(Inquiry *q, Indices heads, double deadline) {
  EACH (i, q->problem->heads)
    if (q->claims[i].formula)
      q->problem->heads.at[i]->claim = term_true(q->run->smt);
  EACH (i, heads)
    q->problem->heads.at[heads.at[i]]->claim = q->claims[heads.at[i]].formula;
  Verdict verdict = ask_portfolio(q, heads, deadline).verdict;
  for (size_t i = 0; verdict == VERDICT_SAT && i < heads.count; i++)
    q->claims[heads.at[i]].standing = PROVED;
  return verdict;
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
static void run_portfolio(Inquiry *q) {
  bool separable = !q->problem->existentials.count;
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

static void conclude(Inquiry *q) {
  Smt *smt = q->run->smt;
  Text reports = {0};
  EACH (i, q->problem->heads) {
    Origin origin = q->problem->heads.at[i]->origin;
    if (q->claims[i].standing != PROVED)
      PUSH(smt->arena, q->findings.failures,
           (FailedClaim){origin, q->claims[i].standing == REFUTED});
    if (q->claims[i].report)
      text_format(&reports, "%s%s", reports.length ? "\n" : "", q->claims[i].report);
  }
  if (is_refuted(q) && open_claims(q).count)
    text_add(&reports, "\nother claims may fail too");
  if (is_refuted(q))
    q->findings.answer.reason = text_finish(&reports, smt->arena);
  else if (q->findings.answer.verdict == VERDICT_SAT && q->findings.failures.count)
    q->findings.answer = (Answer){.reason = "timeout"};
}

/* A model that is to be shown or certified must be one model, of the problem as it was given. */
static void prepare_for_portfolio(Inquiry *q) {
  const Options *options = q->run->options;
  bool whole = (options->model || options->certify) && !is_refuted(q);
  EACH (i, q->problem->heads)
    if (whole && q->claims[i].formula && q->claims[i].standing == PROVED)
      q->claims[i].standing = SUSPECT;
  if (!whole && q->findings.solution.cut)
    add_invariants(q->run->smt, &q->findings.solution, q->problem->root);
}

/* Changes the problem: claims that are settled become `true`, and guards may gain invariants. */
static Findings inquire(const Run *run, Portfolio *portfolio, Problem *problem, bool hurried) {
  Inquiry q = {run, portfolio, problem, .hurried = hurried,
               .claims = NEW_ARRAY(run->smt->arena, Claim, problem->heads.count)};
  EACH (i, problem->heads) {
    const Constraint *head = problem->heads.at[i];
    q.claims[i] = head->kind == CONSTRAINT_CLAIM ? (Claim){.formula = head->claim}
                                                 : (Claim){.standing = PROVED};
  }
  run_liquid(&q);
  if (q.findings.answer.verdict == VERDICT_UNKNOWN || open_claims(&q).count) {
    prepare_for_portfolio(&q);
    run_portfolio(&q);
    if (q.findings.answer.verdict == VERDICT_SAT)
      q.findings.solution.cut = NULL;
  }
  conclude(&q);
  return q.findings;
}

/* NULL if no predicate is denied a scope. */
static Problem *with_wide_scope(Smt *smt, const Problem *problem) {
  Problem *wide = problem_copy(smt, problem);
  bool changed = false;
  EACH (i, wide->predicates) {
    Predicate *predicate = wide->predicates.at[i];
    changed |= predicate->denied_scope != NULL;
    predicate->scope = predicate->denied_scope ? predicate->denied_scope : predicate->scope;
    predicate->denied_scope = NULL;
  }
  return changed ? wide : NULL;
}

static bool holds_with_wide_scope(Portfolio *portfolio, const Problem *problem) {
  Run run = *portfolio->run;
  Problem *wide = with_wide_scope(run.smt, problem);
  Options options = *run.options;
  options.model = options.cex = options.certify = false;
  run.options = &options;
  run.deadline = fmin(run.deadline, clock_now() + patience(&run) + (clock_now() - run.start));
  return wide && inquire(&run, portfolio, wide, true).answer.verdict == VERDICT_SAT;
}

Findings claims_solve(Portfolio *portfolio, const Problem *problem) {
  const Run *run = portfolio->run;
  Findings findings = inquire(run, portfolio, problem_copy(run->smt, problem), false);
  bool silent = run->options->fixpoint && run->options->quiet;
  if (findings.failures.count && !silent && clock_now() < run->deadline &&
      holds_with_wide_scope(portfolio, problem))
    findings.note =
        "the constraint would hold if its recursive and cut unknowns could depend on the "
        "variables around them, which in liquid-fixpoint they cannot. If that is meant, "
        "add (fixpoint \"--wide-scope\") to the input, or give --pragma=--wide-scope.";
  return findings;
}
