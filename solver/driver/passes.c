#include "solver/driver/passes.h"

#include "solver/driver/scout.h"
#include "solver/report/doom.h"
#include "support/clock.h"

#include <math.h>

enum {
  MANY_HEADS = 300,     /* with more, a pass with Z3 is slow */
  CHEAP_EFFORT = 200000 /* for an unrolling that is not worth a process */
};
static const double cheap_seconds = 0.05;

static bool any_open(const Inquiry *q) {
  return inquiry_open_claims(q).count > 0;
}

static bool is_large(const Inquiry *q) {
  return q->input.heads.count > MANY_HEADS;
}

static Run for_seconds(Run run, double seconds) {
  run.deadline = fmin(run.deadline, clock_now() + seconds);
  return run;
}

static void judge(Inquiry *q, const Run *run, LiquidSolution solution) {
  static const char *const names[] = {[LIQUID_EVIDENT] = "evident",
                                      [LIQUID_QUICK] = "quick",
                                      [LIQUID_LOCAL] = "local",
                                      [LIQUID_THOROUGH] = "thorough",
                                      [LIQUID_INVENTIVE] = "inventive"};
  const char *engine = engines[ENGINE_LIQUID].name;
  run_log(run, engine, "the %s pass %s", names[solution.pass],
          solution.cut ? "has ended" : "was given up");
  if (!solution.cut)
    return;
  Z3_lbool *fails = NEW_ARRAY(run->smt->arena, Z3_lbool, q->input.heads.count);
  bool *waived = NEW_ARRAY(run->smt->arena, bool, q->input.heads.count);
  EACH (i, q->input.heads)
    waived[i] = q->claims[i].standing == CLAIM_REFUTED || q->claims[i].standing == CLAIM_DOOMED;
  Proposal proposal = {engine, {VERDICT_SAT, .model = solution.model}, .excuse = EXCUSE_CLAIMS};
  Run gating = inquiry_is_refuted(q) ? inquiry_quietly(*run) : *run;
  Question question = {
      &q->input, .brief = {waived, .fails = fails, .briefly = solution.pass == LIQUID_EVIDENT}};
  Answer answer = gate_pass(&gating, &question, &proposal, gating.options->model);
  const Constraint *failing = proposal.objection.node;
  if (answer.verdict == VERDICT_UNKNOWN && (!failing || failing->kind != CONSTRAINT_CLAIM))
    return;
  bool needed_before = false;
  EACH (i, q->input.heads) {
    bool holds = answer.verdict == VERDICT_SAT || fails[i] == Z3_L_FALSE;
    if (inquiry_is_open(q, i) && !holds)
      q->claims[i].standing = fails[i] == Z3_L_TRUE ? CLAIM_SUSPECT : CLAIM_UNDECIDED;
    else if (inquiry_is_open(q, i))
      q->claims[i].standing = CLAIM_PROVED;
    needed_before |= !holds && q->claims[i].standing == CLAIM_PROVED &&
                     q->input.heads.at[i]->kind == CONSTRAINT_CLAIM;
  }
  run_log(run, engine, "%zu claims are open", inquiry_open_claims(q).count);
  q->latest = solution;
  q->models.count = needed_before ? q->models.count : 0;
  PUSH(run->smt->arena, q->models, solution.model);
  inquiry_record(q, answer);
}

static void make_pass(Inquiry *q, const Run *run, LiquidPass pass) {
  if (!q->latest.cut || any_open(q))
    judge(q, run, liquid_solve(run, &q->input, pass));
}

static void unroll_each(Inquiry *q, const Run *run) {
  EACH (i, q->input.heads)
    if (inquiry_is_open(q, i))
      inquiry_unroll(q, run, i);
}

/* Most claims that fail do so after a few steps. */
static void unroll_cheaply(Inquiry *q, Run run) {
  Smt limited = smt_within(run.smt, CHEAP_EFFORT);
  run = for_seconds(run, cheap_seconds);
  run.smt = &limited;
  unroll_each(q, &run);
}

/* Only dead code could save a doomed claim, and a run that reaches one late in a long function may
 * be too long to find. Once the verdict is known, neither is worth the search. */
static void set_aside_the_doomed(Inquiry *q, const Run *run) {
  if (!is_large(q) || !inquiry_is_refuted(q) || !q->latest.cut)
    return;
  Dooms dooms = liquid_dooms(run, &q->input, &q->latest.model, inquiry_open_claims(q));
  EACH (i, dooms) {
    Doom doom = dooms.at[i];
    q->claims[doom.claim->index] =
        (Claim){CLAIM_DOOMED, report_doomed(run->smt, doom.claim, doom.variables, doom.values)};
  }
}

/* Equations in doubt may hide a contradiction, from which one engine would prove the problem while
 * another refutes it. So a refutation may take them on trust in the first look alone, which is then
 * the same under all options. Any later one must show that they have a solution. */
static void look_first_in_doubt(Inquiry *q, Run run) {
  Smt unseeded = smt_within(run.smt, LIQUID_EFFORT);
  unseeded.seed = 0;
  run.smt = &unseeded;
  if (!q->input.existentials.count) {
    make_pass(q, &run, LIQUID_QUICK);
    unroll_each(q, &run);
  }
  if (!inquiry_is_refuted(q))
    q->input.equations = NULL;
}

/* Returns whether zones stood in for Z3. */
static bool look_first(Inquiry *q, Run run) {
  LiquidSolution solution = liquid_solve(&run, &q->input, LIQUID_EVIDENT);
  judge(q, &run, solution);
  if (solution.pass == LIQUID_QUICK || is_large(q))
    unroll_cheaply(q, run);
  set_aside_the_doomed(q, &run);
  return solution.pass == LIQUID_EVIDENT;
}

static void look_further(Inquiry *q, Run whole) {
  set_aside_the_doomed(q, &whole);
  Run run = for_seconds(whole, EXTRA_PATIENCE * inquiry_patience(q));
  if (any_open(q) && q->latest.hasty && is_large(q))
    judge(q, &run, liquid_repair(&run, &q->input, q->latest, inquiry_open_claims(q)));
  if (q->latest.hasty)
    make_pass(q, &run, LIQUID_THOROUGH);
  run = for_seconds(whole, inquiry_patience(q));
  if (q->latest.has_cuts)
    make_pass(q, &run, LIQUID_INVENTIVE);
}

void passes_run(Inquiry *q) {
  bool wanted = !q->input.existentials.count && options_allow(q->run->options, ENGINE_LIQUID);
  Smt limited = smt_within(q->run->smt, LIQUID_EFFORT);
  Run run = *q->run;
  run.smt = &limited;
  bool by_zones = false;
  if (q->input.doubts.count)
    look_first_in_doubt(q, run);
  else if (wanted)
    by_zones = look_first(q, run);
  if (!wanted || !any_open(q))
    return;
  Scout scout;
  scout_send(&scout, q);
  if (by_zones)
    make_pass(q, &run, LIQUID_QUICK);
  look_further(q, run);
  scout_recall(&scout);
}
