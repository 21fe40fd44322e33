/* Strongest solutions, after Cosman and Jhala, "Local Refinement Typing" (ICFP 2017). A solution
 * has the shape of the branches that derive its predicate, and calls the other solutions instead
 * of copying them. Of a chain, the first predicate says everything and the others nothing. */
#include "logic/problem/branch.h"
#include "solver/engines/nested/elim/elim.h"

typedef struct {
  Smt *smt;
  const Model *model;
  Definition *definition;
} Solving;

static Term derived_by(Solving *s, Branches branches);

static Term derived_by_branch(Solving *s, const Branch *branch) {
  Smt *smt = s->smt;
  const Constraint *node = branch->node;
  if (node->kind == CONSTRAINT_CALL)
    return term_all_equal(smt, s->definition->parameters, node->call.args);
  APPEND(smt->arena, s->definition->locals, node->variables);
  Terms parts = {0};
  PUSH(smt->arena, parts,
       node->kind == CONSTRAINT_EXISTS ? s->model->choices[node->index].allowed : node->guard);
  EACH (i, node->calls)
    PUSH(smt->arena, parts, model_call(smt, s->model, node->calls.at[i]));
  PUSH(smt->arena, parts, derived_by(s, branch->below));
  return term_and(smt, parts);
}

static Term derived_by(Solving *s, Branches branches) {
  Terms cases = {0};
  EACH (i, branches)
    PUSH(s->smt->arena, cases, derived_by_branch(s, branches.at[i]));
  return term_or(s->smt, cases);
}

/* Whatever else the body mentions is a variable of the predicate's scope. */
static void capture_scope(Smt *smt, Definition *definition, const char *name) {
  Terms mentioned = term_variables(smt, TERMS(definition->body));
  Terms distinct = term_variables(smt, definition->locals); /* branches may share variables */
  definition->locals = term_among(smt, distinct, mentioned);
  definition->captured =
      term_except(smt, term_except(smt, mentioned, definition->locals), definition->parameters);
  APPEND(smt->arena, definition->parameters, definition->captured);
  definition->symbol =
      smt_symbol(smt, name, term_sorts(smt, definition->parameters), Z3_mk_bool_sort(smt->z3));
}

Model elim_around_cuts(Smt *smt, const Problem *problem, const Dependencies *dependencies,
                       const Choice *choices) {
  Model model = model_empty(smt, problem->predicates);
  model.choices = choices;
  EACH (i, dependencies->order) {
    size_t predicate = dependencies->order.at[i];
    Definition *definition = &model.predicates[predicate];
    if (dependencies->cut[predicate] ||
        dependencies_follows(dependencies, problem->predicates.at[predicate])) {
      definition->body = term_true(smt);
    } else {
      definition->body =
          derived_by(&(Solving){smt, &model, definition}, dependencies->branches[predicate]);
      capture_scope(smt, definition, problem->predicates.at[predicate]->name);
    }
  }
  return model;
}

Model elim_solve(Smt *smt, const Problem *problem, const Choice *choices) {
  Dependencies dependencies = dependencies_of(smt, problem);
  return elim_around_cuts(smt, problem, &dependencies, choices);
}
