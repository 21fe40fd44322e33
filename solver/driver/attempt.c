#include "solver/driver/attempt.h"

#include "logic/problem/unify.h"
#include "logic/smt/tuning.h"
#include "solver/check/check.h"
#include "solver/driver/review.h"
#include "solver/driver/trim.h"
#include "solver/engines/nested/elim/elim.h"
#include "solver/engines/nested/finite/finite.h"
#include "solver/report/report.h"

#include <limits.h>

static Answer give_up(const Attempt *a, const char *reason) {
  run_log(a->run, a->task->name, "%s", reason);
  return (Answer){VERDICT_UNKNOWN, a->task->name, .reason = reason};
}

/* With `excused`, a wrong witness is no defect of ours. */
static Answer reject(const Attempt *a, Objection objection, bool excused) {
  const char *kind = a->witness.verdict == VERDICT_SAT ? "model" : "refutation";
  const char *reason = arena_format(a->run->smt->arena, "%s rejected: %s", kind, objection.message);
  if (objection.refuted && !excused)
    run_report_defect(a->run, a->task->name, reason);
  return give_up(a, reason);
}

/* Two things are meant as a try. elim and a proposal answer for the calls alone, and leave the
 * claims and the choices to the check. And what refutes a strategy's choices need not refute the
 * problem. */
static bool was_a_guess(const Attempt *a, Objection objection) {
  const Task *task = a->task;
  if (task->proposal || (task->engine == ENGINE_ELIM && !task->finite))
    return objection.node && objection.node->kind != CONSTRAINT_CALL;
  return a->witness.refutation.count && (task->unify || task->strategy);
}

Answer attempt_answer(Smt *smt, const Problem *problem, const Witness *witness,
                      const char *engine) {
  Answer answer = {witness->verdict, .engine = engine};
  if (answer.verdict == VERDICT_UNSAT)
    answer.reason = report_failure(smt, problem, witness, &answer.blamed);
  return answer;
}

static Answer accept(Attempt *a) {
  a->accepted = attempt_answer(a->run->smt, a->problem, &a->witness, a->task->name);
  return a->accepted;
}

static Horn transform(Attempt *a, const Choice *choices) {
  Smt *smt = a->run->smt;
  Horn horn;
  PUSH(smt->arena, a->undo, transform_flatten(smt, a->problem, choices, &horn));
  size_t before = horn.clauses.count;
  if (engines[a->task->engine].loops)
    transform_shorten(smt, &horn, &a->undo);
  else
    transform_reduce(smt, &horn, &a->undo);
  run_log(a->run, a->task->name, "%zu clauses become %zu", before, horn.clauses.count);
  return horn;
}

/* The checker usually restarts a hard query with other solvers. Under a limit on effort it does
 * not, so a laborious task sets the highest limit there is. */
static Objection check(const Attempt *a, const Problem *problem) {
  Smt *smt = a->run->smt;
  unsigned effort = smt->effort;
  if (a->task->laborious) {
    tuning_favour_case_analysis();
    smt->effort = UINT_MAX;
  }
  Objection objection = check_witness_in_detail(smt, problem, &a->witness);
  smt->effort = effort;
  return objection;
}

static Answer check_on_problem(Attempt *a, bool tidy) {
  Smt *smt = a->run->smt;
  if (!transform_undo(smt, &a->undo, &a->witness))
    return give_up(a, "no clause outside `exists` fails");
  if (tidy && a->witness.verdict == VERDICT_SAT)
    report_tidy_model(smt, a->problem, &a->witness.model);
  Objection objection = check(a, a->problem);
  if (objection.message)
    return reject(a, objection, was_a_guess(a, objection));
  run_log(a->run, a->task->name, "witness checked on the input");
  return accept(a);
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

/* A witness for `horn`, as yet unchecked. */
static Witness propose(const Attempt *a, Horn horn) {
  Smt *smt = a->run->smt;
  Undos undo = {0};
  if (horn.clauses.count && !apply_views(a, &horn, &undo))
    return (Witness){0};
  Witness witness = horn.clauses.count
                        ? engines[a->task->engine].solve(a->run, &horn, a->task->settings)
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

static Answer solve_flat(Attempt *a, const Choice *choices) {
  Smt *smt = a->run->smt;
  Horn horn = transform(a, choices);
  a->witness = propose(a, horn);
  if (a->witness.verdict == VERDICT_UNKNOWN)
    return give_up(a, "found no witness");
  run_log(a->run, a->task->name, "found a witness");
  if (a->checking)
    *a->checking = true;
  bool guess = has_elements_to_merge(smt, &horn, a->witness.refutation);
  if (!a->witness.loops.count)
    horn_link_refutation(smt, &horn, a->witness.refutation);
  Objection objection = check(a, horn_as_problem(smt, &horn));
  if (objection.message)
    return reject(a, objection, guess || a->task->engine == ENGINE_SPACER);
  if (a->witness.verdict == VERDICT_UNSAT || a->problem->existentials.count)
    return check_on_problem(a, false);
  return accept(a);
}

static bool choose(const Attempt *a, Choice **choices) {
  Smt *smt = a->run->smt;
  const Task *task = a->task;
  if (task->unify)
    *choices = unify_choices(smt, a->problem, !task->strategy);
  else if (task->strategy)
    *choices = NEW_ARRAY(smt->arena, Choice, a->problem->existentials.count);
  return !task->strategy || elim_choose(smt, a->problem, task->strategy, *choices);
}

static Answer solve_for_any_size(Attempt *a) {
  a->witness = finite_solve(a->run, a->problem);
  return a->witness.verdict == VERDICT_UNKNOWN ? give_up(a, "found no witness")
                                               : check_on_problem(a, false);
}

static Answer solve(Attempt *a) {
  if (a->task->proposal) {
    a->witness = (Witness){VERDICT_SAT, .model = *a->task->proposal};
    return check_on_problem(a, false);
  }
  if (a->task->finite)
    return solve_for_any_size(a);
  Choice *choices = NULL;
  if (!choose(a, &choices))
    return give_up(a, "eliminating `exists` needs too large a formula");
  const Engine *engine = &engines[a->task->engine];
  if (!engine->solve_nested)
    return solve_flat(a, choices);
  a->witness = engine->solve_nested(a->run, a->problem, choices);
  if (a->witness.instances.count)
    trim_instances(a->run->smt, a->problem, &a->witness);
  return a->witness.verdict == VERDICT_UNKNOWN ? give_up(a, "found no witness")
                                               : check_on_problem(a, false);
}

static Answer certify(Attempt *a, bool print) {
  bool sat = a->witness.verdict == VERDICT_SAT;
  Answer answer = a->undo.count || (sat && print) ? check_on_problem(a, print) : a->accepted;
  if (print && answer.verdict != VERDICT_UNKNOWN)
    answer.witness = report_witness(a->run->smt, a->problem, &a->witness);
  return answer;
}

static Answer check_given(const Attempt *a) {
  Review review = review_model(a->run->smt, a->problem, a->given);
  if (review.valid == Z3_L_UNDEF)
    return give_up(a, review.reason);
  return (Answer){review.valid == Z3_L_TRUE ? VERDICT_SAT : VERDICT_UNSAT, a->task->name,
                  review.reason, .blamed = review.blamed};
}

Answer attempt_run(Attempt *a) {
  if (a->given)
    return check_given(a);
  const Options *options = a->run->options;
  Answer answer = solve(a);
  if (answer.verdict == VERDICT_UNKNOWN || !(options->certify || options->model || options->cex))
    return answer;
  return certify(a, answer.verdict == VERDICT_SAT ? options->model : options->cex);
}

Answer attempt_explain(Attempt *a) {
  return certify(a, true);
}
