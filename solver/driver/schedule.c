#include "solver/driver/schedule.h"

#include "solver/driver/features.h"
#include "solver/transform/view/view.h"

/* A row applies to the problems that have all the features it needs, and none that it avoids. */
typedef struct {
  EngineId engine;
  const char *variant;
  double share;
  unsigned needs, avoids;
  Transformation *views[MOST_VIEWS];
  const char *settings;
  double lead;
} Row;

static const char global[] = "spacer.global=true";
static const char quantified[] =
    "spacer.q3.use_qgen=true spacer.ground_pobs=false spacer.mbqi=false";

/* Of two rows with equal shares, the earlier starts first. */
static const Row rows[] = {
    /* Recursive functions. These rows solve for their summaries; the others have Z3 unfold them. */
    {ENGINE_SPACER, "-summaries", 8, .needs = SUMMARIES},
    {ENGINE_SPACER, "-summaries-invariants", 8, SUMMARIES, CHOICES, .views = {view_invariants}},
    {ENGINE_SPACER, "-summaries-sizes", 8, SUMMARIES | DATATYPES, CHOICES | ARRAYS,
     .views = {view_sizes, view_invariants}},
    {ENGINE_PDR, "-summaries", 4, SUMMARIES, .avoids = CHOICES},

    /* Storage. Each of the first three settles in a moment some that the others never do. */
    {ENGINE_PDR, "-relevant", 8, STORAGE, CHOICES, .views = {view_relevant}, .lead = 0.25},
    {ENGINE_BMC, "", 4, .needs = STORAGE, .lead = 0.14},
    {ENGINE_SPACER, "-relevant", 8, STORAGE, CHOICES, {view_relevant}, quantified, .lead = 0.2},
    {ENGINE_PDR, "", 4, STORAGE, .avoids = CHOICES},
    {ENGINE_SPACER, "", 4, STORAGE, .avoids = REALS},

    /* Any problem. On an easy one, pdr is done before Spacer has started up, so it keeps a core. */
    {ENGINE_ELIM, "", 4, .needs = ACYCLIC},
    {ENGINE_HOUDINI, "", 8, .needs = QUALIFIERS},
    {ENGINE_PDR, "", 8, .avoids = CHOICES | STORAGE, .lead = 0.5},
    {ENGINE_SPACER, "", 8, .avoids = REALS | STORAGE},
    {ENGINE_SPACER, "-global", 4, GLOBAL_GUIDANCE, REALS | BIT_VECTORS, .settings = global},
    {ENGINE_BMC, "", 4, .avoids = BIT_VECTORS | STORAGE},
    {ENGINE_HOUDINI, "", 2, .avoids = QUALIFIERS},

    /* Programs over integers and arrays */
    {ENGINE_SPACER, "-invariants", 6, 0, CHOICES | REALS | BIT_VECTORS, .views = {view_invariants}},
    {ENGINE_SPACER, "-control", 3, LINEAR, CHOICES | REALS,
     .views = {view_control, view_invariants}},
    {ENGINE_SPACER, "-phases", 2, SMALL, CHOICES | REALS | DATATYPES | BIT_VECTORS,
     .views = {view_phases, view_invariants}},
    {ENGINE_SPACER, "-pieces", 2, SMALL | PRODUCTS, CHOICES | DATATYPES | BIT_VECTORS,
     .views = {view_pieces}},
    {ENGINE_SPACER, "-quantified", 2, ARRAYS, STORAGE, .settings = quantified},
    {ENGINE_SPACER, "-quantified", 4, STORAGE, .settings = quantified},
    {ENGINE_REACH, "", 2, LINEAR, .avoids = CHOICES | REALS},
    {ENGINE_LEAP, "", 2, .avoids = CHOICES | REALS | DATATYPES | BIT_VECTORS},
    {ENGINE_INDUCTION, "", 1, LINEAR, .avoids = CHOICES | REALS},

    /* Transition systems over reals */
    {ENGINE_REACH, "", 8, LINEAR | REALS, CHOICES, .settings = "facts=12"},
    {ENGINE_INDUCTION, "", 8, LINEAR | REALS, .avoids = CHOICES},
    {ENGINE_PDR, "-control", 4, LINEAR | REALS, CHOICES, .views = {view_control}},
    {ENGINE_SPACER, "", 4, .needs = REALS},
    {ENGINE_SPACER, "-invariants", 2, SMALL | REALS, CHOICES | BIT_VECTORS,
     .views = {view_invariants}},
    {ENGINE_LEAP, "", 2, SMALL | REALS, .avoids = CHOICES},

    /* Datatypes */
    {ENGINE_LEMMAS, "", 16, DATATYPES, .avoids = CHOICES | ARRAYS | REALS | BIT_VECTORS},
    {ENGINE_LEMMAS, "-fields", 4, DATATYPES | SMALL, CHOICES | ARRAYS | REALS | BIT_VECTORS,
     .views = {transform_split_records}},
    {ENGINE_SPACER, "-sizes", 6, DATATYPES, CHOICES | ARRAYS,
     .views = {view_sizes, view_invariants}},
    {ENGINE_SPACER, "-pieces", 3, DATATYPES, CHOICES | ARRAYS, .views = {view_sizes, view_pieces}},
    {ENGINE_SPACER, "-sums", 3, DATATYPES | GLOBAL_GUIDANCE, CHOICES | ARRAYS,
     .views = {view_sums, view_invariants}, .settings = global},
    {ENGINE_SPACER, "-sums", 3, DATATYPES, CHOICES | ARRAYS | GLOBAL_GUIDANCE,
     .views = {view_sums, view_invariants}},

    /* Bit-vectors */
    {ENGINE_BMC, "", 6, BIT_VECTORS, .avoids = STORAGE},
    {ENGINE_SPACER, "-ranges", 4, BIT_VECTORS, CHOICES | ARRAYS | DATATYPES,
     .views = {view_integers, view_invariants}},
    {ENGINE_PDR, "-integers", 4, BIT_VECTORS, CHOICES | ARRAYS | DATATYPES,
     .views = {view_integers}},

    /* Where Z3 gave up on a claim that the qualifiers may prove, that is the best hope by far. */
    {ENGINE_LIQUID, "", 64, .needs = SECOND_TRY},

    /* Choices */
    {ENGINE_FINITE, "", 4, .needs = SORTS},
    {ENGINE_GAME, "", 16, .needs = GAME},
    {ENGINE_SYNTH, "", 6, .needs = TEMPLATES | SMALL},
    {ENGINE_DUEL, "", 4, .needs = CHOICES},
};

static const unsigned horn_provers = 1U << ENGINE_SPACER | 1U << ENGINE_HOUDINI;

typedef struct {
  const Run *run;
  unsigned features;
  Tasks tasks;
} Plan;

static unsigned enabled_engines(const Options *options) {
  unsigned enabled = 0;
  for (EngineId engine = 0; engine < ENGINE_COUNT; engine++)
    enabled |= options_allow(options, engine) ? 1U << engine : 0;
  return enabled;
}

static const char *name_of(Arena *arena, const Row *row, const Task *task) {
  return arena_format(arena, "%s%s%s%s%s", engines[task->engine].name, row->variant,
                      task->unify ? "/unify" : "", task->strategy ? "/" : "",
                      task->strategy ? task->strategy->name : "");
}

static bool is_cheap(const Plan *plan, const Task *task) {
  if (task->strategy || plan->features & SUMMARIES) /* Z3 may unfold without end */
    return false;
  if (!(plan->features & ACYCLIC))
    return (plan->features & TINY) &&
           (task->engine == ENGINE_HOUDINI || task->engine == ENGINE_BMC);
  if (task->unify)
    return task->engine == ENGINE_ELIM;
  return (plan->features & SMALL) && (task->engine == ENGINE_ELIM || task->engine == ENGINE_BMC);
}

/* Without Spacer, its views go to the engine that is most like it. */
static EngineId engine_for(const Row *row, unsigned allowed) {
  bool orphaned = row->engine == ENGINE_SPACER && row->views[0] && !(allowed & 1U << ENGINE_SPACER);
  return orphaned ? ENGINE_PDR : row->engine;
}

/* Adds a task like `base` for each row that suits the problem and has one of `allowed` engines. */
static void add_rows(Plan *plan, Task base, unsigned allowed) {
  Arena *arena = plan->run->smt->arena;
  for (size_t i = 0; i < LENGTH(rows); i++) {
    const Row *row = &rows[i];
    EngineId engine = engine_for(row, allowed);
    if (!(allowed & 1U << engine) || row->needs & ~plan->features || row->avoids & plan->features)
      continue;
    if (row->engine == ENGINE_SPACER && plan->features & ~row->needs & SUMMARIES)
      continue; /* Spacer refuses recursive functions */
    Task task = base;
    task.engine = engine;
    task.settings = row->settings ? row->settings : "";
    task.views = row->views;
    task.share *= row->share;
    task.lead = row->lead;
    task.summarized = row->needs & SUMMARIES;
    task.name = name_of(arena, row, &task);
    task.laborious =
        plan->features & REALS && (engine == ENGINE_REACH || engine == ENGINE_INDUCTION);
    task.cheap = is_cheap(plan, &task);
    PUSH(arena, plan->tasks, task);
  }
}

/* Alone, elim still has the other engines solve the recursive part of a separable problem, and
 * explain a failed validity check by a counterexample. */
static unsigned helpers_of_elim(const Plan *plan, const Problem *problem) {
  const Options *options = plan->run->options;
  const unsigned specialists = 1U << ENGINE_LIQUID | 1U << ENGINE_FINITE;
  if ((enabled_engines(options) & ~specialists) != 1U << ENGINE_ELIM)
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

Tasks schedule_plan(const Run *run, const Question *question) {
  const Problem *problem = question->posed;
  const unsigned refuters = 1U << ENGINE_SPACER | 1U << ENGINE_BMC;
  const unsigned choosers = 1U << ENGINE_GAME | 1U << ENGINE_SYNTH | 1U << ENGINE_FINITE;
  Plan plan = {run, features_of(run->smt, problem), {0}};
  if (question->undecided || run->options->engine & 1U << ENGINE_LIQUID)
    plan.features |= SECOND_TRY;
  unsigned allowed = enabled_engines(run->options) | helpers_of_elim(&plan, problem);
  if (problem->existentials.count) {
    add_choosers(&plan, allowed);
    add_rows(&plan, (Task){.share = 1}, allowed & choosers);
    add_rows(&plan, (Task){.share = 0.25}, allowed & refuters);
  } else {
    add_rows(&plan, (Task){.share = 1}, allowed);
  }
  return plan.tasks;
}
