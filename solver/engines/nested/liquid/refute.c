/* Unrolls the derivations of the calls around a claim into one formula, which has the shape of the
 * constraint, and reads a refutation off a model of it. */
#include "logic/problem/branch.h"
#include "logic/smt/opaque.h"
#include "logic/smt/tuning.h"
#include "solver/engines/nested/liquid/liquid.h"
#include "support/clock.h"

enum {
  DEEPEST = 18,         /* uses of cut predicates in a row */
  MOST_COPIES = 4000,   /* beyond those that one of each node makes */
  MOST_VALUES = 2000000 /* in a refutation, where each step has those of its whole scope */
};

/* One use of a node of the constraint, over variables of its own. */
typedef struct Copy Copy;
typedef VECTOR(Copy *) Copies;
struct Copy {
  const Constraint *node;
  Term holds; /* a head at or below it is derived */
  Terms variables;
  Copies *premises; /* by call: the ways to derive it; none for one that follows in a chain */
  Copies below;
};

typedef struct {
  Smt *smt;
  const Dependencies *dependencies;
  Map renaming;
  size_t allowance; /* of copies */
  bool truncated;   /* a deeper unrolling would be another formula */
  Prover prover;
  size_t values;
  Refutation steps;
} Unrolling;

static Copies copy_all(Unrolling *u, Branches branches, Terms wanted, unsigned depth);

static Term any_holds(Smt *smt, Copies copies) {
  Terms cases = {0};
  EACH (i, copies)
    PUSH(smt->arena, cases, copies.at[i]->holds);
  return term_or(smt, cases);
}

static Terms renamed(Unrolling *u, Terms terms) {
  return term_args(u->smt, term_replace(u->smt, term_tuple(u->smt, terms), &u->renaming));
}

static Copies derive(Unrolling *u, Call call, unsigned depth) {
  bool cut = u->dependencies->cut[call.predicate->index];
  if (cut && !depth) {
    u->truncated = true;
    return (Copies){0};
  }
  return copy_all(u, u->dependencies->branches[call.predicate->index], renamed(u, call.args),
                  depth - cut);
}

static void copy_binder(Unrolling *u, Copy *copy, const Branch *branch, Terms wanted,
                        unsigned depth) {
  Smt *smt = u->smt;
  const Constraint *binder = copy->node;
  Terms before = renamed(u, binder->variables);
  copy->variables = smt_variables_like(smt, binder->variables);
  EACH (i, before)
    map_put(&u->renaming, binder->variables.at[i], copy->variables.at[i]);
  Terms parts = {0};
  PUSH(smt->arena, parts, term_replace(smt, binder->guard, &u->renaming));
  copy->premises = NEW_ARRAY(smt->arena, Copies, binder->calls.count);
  EACH (i, binder->calls) {
    if (dependencies_follows(u->dependencies, binder->calls.at[i].predicate))
      continue;
    copy->premises[i] = derive(u, binder->calls.at[i], depth);
    PUSH(smt->arena, parts, any_holds(smt, copy->premises[i]));
  }
  if (!term_is_false(smt, term_and(smt, parts)))
    copy->below = copy_all(u, branch->below, wanted, depth);
  PUSH(smt->arena, parts, any_holds(smt, copy->below));
  copy->holds = term_and(smt, parts);
  EACH (i, before)
    map_put(&u->renaming, binder->variables.at[i], before.at[i]);
}

static Copies copy_all(Unrolling *u, Branches branches, Terms wanted, unsigned depth) {
  Smt *smt = u->smt;
  Copies copies = {0};
  for (size_t i = 0; i < branches.count && u->allowance; i++) {
    u->allowance--;
    Copy *copy = NEW(smt->arena, Copy);
    const Constraint *node = copy->node = branches.at[i]->node;
    if (node->kind == CONSTRAINT_CLAIM)
      copy->holds = term_not(smt, term_replace(smt, node->claim, &u->renaming));
    else if (node->kind == CONSTRAINT_CALL)
      copy->holds = term_all_equal(smt, wanted, renamed(u, node->call.args));
    else
      copy_binder(u, copy, branches.at[i], wanted, depth);
    PUSH(smt->arena, copies, copy);
  }
  return copies;
}

/* What a step that derives the predicate shares with `step`: all that is above its branches. */
static Step shared_part(Unrolling *u, const Step *step, const Predicate *predicate) {
  size_t values = 0;
  size_t premises = 0;
  for (const Constraint *binder = u->dependencies->tops[predicate->index]; binder;
       binder = binder->outer) {
    values += binder->variables.count;
    premises += binder->calls.count;
  }
  /* Full vectors, so that they are copied before they grow. */
  Step shared = {.values = {step->values.at, values, values},
                 .premises = {step->premises.at, premises, premises}};
  u->values += shared.values.count;
  return shared;
}

/* Evaluating `holds` all the way down a chain would be quadratic, so a sole way is just taken. */
static const Copy *way_taken(Unrolling *u, Copies ways) {
  for (size_t i = 0; i + 1 < ways.count; i++)
    if (prover_holds(&u->prover, ways.at[i]->holds))
      return ways.at[i];
  return ways.count ? LAST(ways) : NULL;
}

/* The members of a chain are derived side by side. */
static void repeat_for_next_head(Unrolling *u) {
  Step step = LAST(u->steps);
  step.head++;
  u->values += step.values.count;
  PUSH(u->smt->arena, u->steps, step);
}

/* Completes the step, and adds it after its premises. */
static bool read_step(Unrolling *u, Copies ways, Step step) {
  Arena *arena = u->smt->arena;
  const Copy *copy = way_taken(u, ways);
  for (; copy && copy->node->kind == CONSTRAINT_FORALL; copy = way_taken(u, copy->below)) {
    APPEND(arena, step.values, prover_values(&u->prover, copy->variables));
    EACH (i, copy->node->calls) {
      const Predicate *predicate = copy->node->calls.at[i].predicate;
      if (dependencies_follows(u->dependencies, predicate))
        repeat_for_next_head(u);
      else if (u->values > MOST_VALUES ||
               !read_step(u, copy->premises[i], shared_part(u, &step, predicate)))
        return false;
      PUSH(arena, step.premises, u->steps.count - 1);
    }
  }
  if (!copy)
    return false;
  step.head = copy->node->index;
  PUSH(arena, u->steps, step);
  return true;
}

static Branches branch_to(Smt *smt, const Constraint *claim) {
  Branches top = {0};
  for (const Constraint *node = claim; node; node = node->outer) {
    Branch *branch = NEW(smt->arena, Branch);
    *branch = (Branch){node, top};
    top = (Branches){0};
    PUSH(smt->arena, top, branch);
  }
  return top;
}

/* Z3 cannot vouch for a model of recursive equations, but the checker may do with its guess. */
static Z3_lbool try_unrolling(Unrolling *u, const Problem *problem, Copies top) {
  prover_init_for(&u->prover, u->smt, problem->equations ? LOGIC_TRIGGERS : LOGIC_ANY);
  Term formula = any_holds(u->smt, top);
  if (opaque_has_conversion(u->smt, TERMS(formula)))
    tuning_use_old_simplex(&u->prover);
  prover_assume(&u->prover, formula);
  Z3_lbool found =
      problem->equations ? prover_guess(&u->prover) : prover_check(&u->prover, (Terms){0});
  if (found == Z3_L_TRUE && !read_step(u, top, (Step){0}))
    u->steps.count = 0;
  prover_release(&u->prover);
  return found;
}

static Refutation deepen(const Run *run, const Problem *problem, const Dependencies *dependencies,
                         Branches path) {
  Smt *smt = run->smt;
  for (unsigned depth = 1; clock_now() < run->deadline && !smt_is_stopped(smt);
       depth += (depth + 1) / 2) {
    Unrolling u = {
        smt, dependencies, {.arena = smt->arena}, .allowance = problem->root->last + MOST_COPIES};
    Copies top = copy_all(&u, path, (Terms){0}, depth);
    if (!u.allowance || try_unrolling(&u, problem, top) != Z3_L_FALSE || !u.truncated ||
        depth >= DEEPEST)
      return u.steps;
  }
  return (Refutation){0};
}

Refutation liquid_refute(const Run *run, const Problem *problem, const Constraint *claim) {
  Smt *smt = run->smt;
  if (clock_now() >= run->deadline)
    return (Refutation){0};
  Branches path = branch_to(smt, claim);
  Dependencies dependencies = dependencies_cutting(smt, problem, 0, true);
  Refutation steps = deepen(run, problem, &dependencies, path);
  if (steps.count || !dependencies.shortened)
    return steps;
  dependencies = dependencies_of(smt, problem);
  return deepen(run, problem, &dependencies, path);
}
