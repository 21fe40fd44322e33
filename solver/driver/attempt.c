#include "solver/driver/attempt.h"

#include "logic/problem/unify.h"
#include "logic/smt/tuning.h"
#include "solver/check/summary.h"
#include "solver/driver/allowance.h"
#include "solver/driver/trim.h"
#include "solver/engines/exchange.h"
#include "solver/engines/nested/elim/elim.h"
#include "solver/transform/summaries.h"
#include "solver/transform/view/view.h"

#include <limits.h>

/* Engines for clauses */

bool attempt_can_share_reduction(const Task *task) {
  return engines[task->engine].solve && !task->unify && !task->strategy && !task->summarized;
}

/* Returns false if a view finds nothing to do: then some other task has the same work. */
static bool apply_views(const Attempt *a, Horn *horn, Undos *undo) {
  Smt *smt = a->run->smt;
  for (size_t i = 0; i < MOST_VIEWS && a->task->views[i]; i++) {
    PUSH(smt->arena, *undo, a->task->views[i](smt, horn));
    if (!LAST(*undo).lift)
      return false;
    transform_tidy(smt, horn, undo);
    run_log(a->run, a->task->name, "a view leaves %zu clauses", horn->clauses.count);
  }
  return true;
}

/* `true` satisfies every clause of a view but the queries. Lifted, it is all that the view knows.
 * Measures of datatypes, and integers that are computed in bit-vectors, would slow the others. */
static void offer_invariants(const Attempt *a, const Horn *shared, const Horn *viewed, Undos undo) {
  Smt *smt = a->run->smt;
  if (a->task->views[0] == view_integers)
    return;
  Witness known = {VERDICT_SAT, .model = model_empty(smt, viewed->predicates)};
  EACH (i, viewed->predicates)
    known.model.predicates[i].body = term_true(smt);
  if (transform_undo(smt, &undo, &known) && !known.model.folds.count)
    exchange_offer(a->board, smt, shared, &known.model);
}

/* `shared` says that the other tasks start from the same clauses. */
static Witness solve_through_views(const Attempt *a, const Horn *reduced, bool shared) {
  Smt *smt = a->run->smt;
  Horn horn = *reduced;
  Undos undo = {0};
  if (horn.clauses.count && !apply_views(a, &horn, &undo))
    return (Witness){0};
  if (shared && undo.count && horn.clauses.count)
    offer_invariants(a, reduced, &horn, undo);
  Run run = *a->run;
  run.exchange = shared && !undo.count ? &(Exchange){a->board, 0} : NULL;
  Witness witness = horn.clauses.count
                        ? engines[a->task->engine].solve(&run, &horn, a->task->settings)
                        : (Witness){VERDICT_SAT, .model = model_empty(smt, horn.predicates)};
  if (witness.verdict == VERDICT_UNKNOWN || transform_undo(smt, &undo, &witness))
    return witness;
  run_log(a->run, a->task->name, "the view is too coarse");
  return (Witness){0};
}

/* Where the solver chooses the size of a sort, linking a refutation tries it with one element. */
static bool has_elements_to_merge(Smt *smt, const Horn *horn, Refutation refutation) {
  Terms values = {0};
  EACH (i, refutation)
    APPEND(smt->arena, values, refutation.at[i].values);
  return horn->meaning == FUNCTIONS_CHOSEN && term_elements(smt, values).count > 1;
}

/* Spacer is not ours, and what refutes a strategy's choices need not refute the problem. */
static Proposal propose_flat(const Attempt *a, const Choice *choices) {
  Smt *smt = a->run->smt;
  const Task *task = a->task;
  const Reduction *reduction = a->reduction && attempt_can_share_reduction(task)
                                   ? a->reduction
                                   : reduction_of(smt, a->question->posed, choices);
  Reduced reduced = engines[task->engine].unsliced ? reduction->shortened : reduction->tidied;
  run_log(a->run, task->name, "%zu clauses become %zu", reduction->clauses,
          reduced.horn.clauses.count);
  bool shared = a->board && reduction == a->reduction && !engines[task->engine].unsliced;
  Witness witness = solve_through_views(a, &reduced.horn, shared);
  bool excused = task->engine == ENGINE_SPACER || (choices && witness.refutation.count) ||
                 has_elements_to_merge(smt, &reduced.horn, witness.refutation);
  if (!witness.loops.count)
    horn_link_refutation(smt, &reduced.horn, witness.refutation);
  return (Proposal){task->name, witness, reduced.undo,
                    .excuse = excused ? EXCUSE_ALL : EXCUSE_NOTHING};
}

/* A model stays one of the problem with summaries, since the checker needs them. */
static Proposal propose_with_summaries(const Attempt *a) {
  Smt *smt = a->run->smt;
  Question question = question_whole(summary_problem(smt, a->question->input));
  Attempt summarized = *a;
  summarized.question = &question;
  Proposal p = propose_flat(&summarized, NULL);
  p.summarized = p.witness.verdict == VERDICT_SAT;
  p.excuse = EXCUSE_ALL; /* where a recursion may not end, a summary allows any result */
  if (p.witness.verdict != VERDICT_UNSAT)
    return p;
  if (!transform_undo(smt, &p.undo, &p.witness))
    return (Proposal){0};
  p.witness.refutation =
      summaries_lift(smt, a->question->input, question.input, p.witness.refutation);
  return p;
}

/* Engines for the constraint tree */

static Proposal propose_nested(const Attempt *a, const Choice *choices) {
  const Engine *engine = &engines[a->task->engine];
  Witness witness = engine->solve_nested(a->run, a->question->posed, choices);
  if (witness.instances.count)
    trim_instances(a->run->smt, a->question->posed, &witness);
  return (Proposal){a->task->name, witness,
                    .excuse = engine->ignores_claims ? EXCUSE_CLAIMS : EXCUSE_NOTHING};
}

/* Either kind */

static bool choose(const Attempt *a, Choice **choices) {
  Smt *smt = a->run->smt;
  const Task *task = a->task;
  const Problem *problem = a->question->posed;
  if (task->unify)
    *choices = unify_choices(smt, problem, !task->strategy);
  else if (task->strategy)
    *choices = NEW_ARRAY(smt->arena, Choice, problem->existentials.count);
  return !task->strategy || elim_choose(smt, problem, task->strategy, *choices);
}

/* The checker usually restarts a hard query with other solvers. Under a limit on effort it does
 * not, so a laborious task sets the highest limit there is. */
static Answer submit(Attempt *a, bool shown) {
  Smt patient = smt_within(a->run->smt, UINT_MAX);
  patient.tuning = TUNING_FOR_CASES;
  Run run = *a->run;
  run.smt = a->task->laborious ? &patient : run.smt;
  Meter meter;
  meter_start(&meter, a->run->smt, allowance_for_checking(a->run));
  return allowance_settle(a->run, a->task->name, &meter,
                          gate_pass(&run, a->question, &a->proposal, shown));
}

static Answer propose_and_submit(Attempt *a) {
  Choice *choices = NULL;
  if (!choose(a, &choices))
    return gate_give_up(a->run, a->task->name, "eliminating `exists` needs too large a formula");
  if (a->task->summarized)
    a->proposal = propose_with_summaries(a);
  else
    a->proposal = (engines[a->task->engine].solve ? propose_flat : propose_nested)(a, choices);
  if (a->proposal.witness.verdict == VERDICT_UNKNOWN)
    return gate_give_up(a->run, a->task->name, "found no witness");
  run_log(a->run, a->task->name, "found a witness");
  if (a->checking && !engines[a->task->engine].ignores_claims)
    *a->checking = true;
  return submit(a, false);
}

Answer attempt_run(Attempt *a) {
  Meter meter;
  meter_start(&meter, a->run->smt, allowance_for_task(a->run, a->task));
  return allowance_settle(a->run, a->task->name, &meter, propose_and_submit(a));
}

Answer attempt_explain(Attempt *a) {
  return submit(a, true);
}
