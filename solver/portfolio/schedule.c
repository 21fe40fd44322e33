#include "solver/portfolio/schedule.h"

#include "solver/elim/elim.h"
#include "solver/game/game.h"
#include "solver/view/view.h"
#include "support/smt/version.h"
#include <stdlib.h> //HACK
#include <string.h> //HACK

typedef enum {
  ACYCLIC = 1 << 0,
  SMALL = 1 << 1,
  ARRAYS = 1 << 2,
  CHOICES = 1 << 3,   /* an `exists`, or a function that is the solver's to choose */
  GAME = 1 << 4,      /* an `exists`, in the shape that the engine `game` needs */
  TEMPLATES = 1 << 5, /* an `exists`, and no declared function */
  TINY = 1 << 6,
  GLOBAL_GUIDANCE = 1 << 7, /* a feature of the library, not of the problem */
} Feature;

enum { MOST_SMALL_TERMS = 2000, MOST_TINY_TERMS = 40 };

typedef struct {
  const char *name;
  EngineId engine;
  unsigned needs; /* features */
  double share;
  const char *settings;
  Transformation *views[MOST_VIEWS];
} Row;

static const Row rows[] = {
    {"elim", ENGINE_ELIM, ACYCLIC, 4, .settings = ""},
    {"spacer", ENGINE_SPACER, 0, 8, .settings = ""},
    {"spacer-global", ENGINE_SPACER, GLOBAL_GUIDANCE, 4, .settings = "spacer.global=true"},
    {"houdini", ENGINE_HOUDINI, 0, 2, .settings = ""},
    {"bmc", ENGINE_BMC, 0, 2, .settings = ""},
    {"pdr", ENGINE_PDR, 0, 2, .settings = ""},
    {"reach", ENGINE_REACH, 0, 2, .settings = ""},
    {"game", ENGINE_GAME, GAME, 16, .settings = ""},
    {"synth", ENGINE_SYNTH, TEMPLATES | SMALL, 6, .settings = ""},
    {"duel", ENGINE_DUEL, CHOICES, 4, .settings = ""},
    {"spacer-quantified", ENGINE_SPACER, ARRAYS, 2,
     .settings = "spacer.q3.use_qgen=true spacer.ground_pobs=false spacer.mbqi=false"},
};

static void collect_terms(Smt *smt, const Constraint *node, Terms *terms) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      collect_terms(smt, node->parts.at[i], terms);
  } else if (node->kind == CONSTRAINT_CLAIM) {
    PUSH(smt->arena, *terms, node->claim);
  } else if (node->kind == CONSTRAINT_CALL) {
    APPEND(smt->arena, *terms, node->call.args);
  } else {
    APPEND(smt->arena, *terms, node->variables);
    PUSH(smt->arena, *terms, node->guard);
    collect_terms(smt, node->body, terms);
  }
}

static unsigned features_of(Smt *smt, const Problem *problem) {
  Terms terms = {0};
  collect_terms(smt, problem->root, &terms);
  terms = term_subterms(smt, terms);
  unsigned features = version_has_global_guidance() ? GLOBAL_GUIDANCE : 0;
  if (!elim_is_recursive(smt, problem))
    features |= ACYCLIC;
  if (problem->existentials.count ||
      (problem->meaning == FUNCTIONS_CHOSEN && problem->functions.count))
    features |= CHOICES;
  if (problem->existentials.count && !problem->functions.count)
    features |= TEMPLATES | (game_accepts(smt, problem) ? GAME : 0);
  if (terms.count <= MOST_SMALL_TERMS)
    features |= SMALL;
  if (terms.count <= MOST_TINY_TERMS)
    features |= TINY;
  EACH (i, terms)
    if (term_sort_kind(smt, terms.at[i]) == Z3_ARRAY_SORT)
      features |= ARRAYS;
  return features;
}

static const unsigned horn_provers = 1U << ENGINE_SPACER | 1U << ENGINE_HOUDINI;

typedef struct {
  const Run *run;
  unsigned features;
  Tasks tasks;
} Plan;

static unsigned enabled_engines(const Options *options) {
  return (options->engine ? options->engine : ~0U) & ~options->no_engine;
}

static const char *name_of(Arena *arena, const Row *row, const Task *task) {
  return arena_format(arena, "%s%s%s%s", row->name, task->unify ? "/unify" : "",
                      task->strategy ? "/" : "", task->strategy ? task->strategy->name : "");
}

static bool is_cheap(const Plan *plan, const Task *task) {
  if (task->strategy)
    return false;
  if (!(plan->features & ACYCLIC))
    return (plan->features & TINY) &&
           (task->engine == ENGINE_HOUDINI || task->engine == ENGINE_BMC);
  if (task->unify)
    return task->engine == ENGINE_ELIM;
  return (plan->features & SMALL) && (task->engine == ENGINE_ELIM || task->engine == ENGINE_BMC);
}

/* Adds a task like `base` for each row that suits the problem and has one of `allowed` engines. */
static void add_rows(Plan *plan, Task base, unsigned allowed) {
  Arena *arena = plan->run->smt->arena;
  for (size_t i = 0; i < LENGTH(rows); i++) {
    const Row *row = &rows[i];
    if (!(allowed & 1U << row->engine) || row->needs & ~plan->features)
      continue;
    Task task = base;
    task.engine = row->engine;
    task.settings = row->settings;
    task.views = row->views;
    task.share *= row->share;
    task.name = name_of(arena, row, &task);
    task.cheap = is_cheap(plan, &task);
    PUSH(arena, plan->tasks, task);
  }
}

/* Alone, elim still has the other engines solve the recursive part of a separable problem, and
 * explain a failed validity check by a counterexample. */
static unsigned helpers_of_elim(const Plan *plan, const Problem *problem) {
  const Options *options = plan->run->options;
  if (enabled_engines(options) != 1U << ENGINE_ELIM)
    return 0;
  if (plan->features & ACYCLIC)
    return 1U << ENGINE_BMC & ~options->no_engine;
  return problem->existentials.count ? horn_provers & ~options->no_engine : 0;
}

/* Following equations is a part of `congruence`, and so of `auto`. It can be misled, so the
 * strategy also runs without it. */
static void add_choosers(Plan *plan, unsigned allowed) {
  const QeStrategy *strategy = plan->run->options->qe ? plan->run->options->qe : qe_strategies;
  bool unify = strategy->solve == qe_auto || strategy->solve == qe_congruence;
  bool acyclic = plan->features & ACYCLIC;
  unsigned duel = allowed & 1U << ENGINE_DUEL;
  unsigned provers = acyclic ? 1U << ENGINE_ELIM : horn_provers;
  provers &= allowed & 1U << ENGINE_ELIM ? allowed : 0;
  if (unify)
    add_rows(plan, (Task){.share = acyclic ? 1 : 0.25, .unify = true}, provers);
  if (unify && acyclic)
    add_rows(plan, (Task){.share = 1, .unify = true, .strategy = strategy}, provers);
  add_rows(plan, (Task){.share = acyclic ? 1 : 0.5, .strategy = strategy}, provers);
  if (unify)
    add_rows(plan, (Task){.share = 1, .unify = true}, duel);
  add_rows(plan, (Task){.share = 1, .strategy = strategy}, duel);
}

Tasks schedule_plan(const Run *run, const Problem *problem) {
  const unsigned refuters = 1U << ENGINE_SPACER | 1U << ENGINE_BMC;
  Plan plan = {run, features_of(run->smt, problem), {0}};
  unsigned allowed = enabled_engines(run->options) | helpers_of_elim(&plan, problem);
  if (getenv("ROW")) { static Transformation *v[9]; int n=0; for (char *c=getenv("ROW");*c;c++) v[n++]= *c=='z'?view_sizes:*c=='n'?view_integers:*c=='s'?view_sums:*c=='c'?view_control:*c=='p'?view_phases:view_invariants; PUSH(run->smt->arena, plan.tasks, (Task){"row", (EngineId)__builtin_ctz(allowed), getenv("SET")?getenv("SET"):"", v, .share=1}); return plan.tasks; } //HACK
  if (problem->existentials.count) {
    add_choosers(&plan, allowed);
    add_rows(&plan, (Task){.share = 1}, allowed & (1U << ENGINE_GAME | 1U << ENGINE_SYNTH));
    add_rows(&plan, (Task){.share = 0.25}, allowed & refuters);
  } else {
    add_rows(&plan, (Task){.share = 1}, allowed);
  }
  return plan.tasks;
}
