#include "solver/transform/transform.h"

typedef struct {
  const Problem *problem;
  const Choice *choices;
  Constraints sources; /* by clause: its head, or its `exists` */
} Notes;

typedef struct {
  Smt *smt;
  Horn *horn;
  Notes *notes;
  Terms *scopes; /* by predicate: the variables that become further arguments */
} Flattening;

static Predicate *widen_predicate(Smt *smt, Predicate *predicate, Terms scope) {
  if (!predicate->scope)
    return predicate;
  Sorts domain = term_sorts(smt, smt_parameters(smt, predicate->symbol));
  APPEND(smt->arena, domain, term_sorts(smt, scope));
  Predicate *wide = NEW(smt->arena, Predicate);
  *wide = *predicate;
  wide->symbol = smt_symbol(smt, predicate->name, domain, Z3_mk_bool_sort(smt->z3));
  wide->scope = NULL;
  return wide;
}

static Call widen_call(Flattening *f, Call call) {
  Call wide = {.predicate = f->horn->predicates.at[call.predicate->index]};
  APPEND(f->smt->arena, wide.args, call.args);
  APPEND(f->smt->arena, wide.args, f->scopes[call.predicate->index]);
  return wide;
}

/* Adds the clause that concludes `head` from `extra` and all that is assumed at `node`. */
static void add_clause(Flattening *f, Constraint *node, Term extra, Call head) {
  Smt *smt = f->smt;
  Clause clause = {.variables = constraint_scope(smt, node->outer), .head = head};
  Terms guards = {0};
  Constraints path = constraint_path(smt, node->outer);
  EACH (i, path) {
    const Constraint *binder = path.at[i];
    if (binder->kind == CONSTRAINT_EXISTS && !f->notes->choices)
      return;
    PUSH(smt->arena, guards,
         binder->kind == CONSTRAINT_EXISTS ? f->notes->choices[binder->index].allowed
                                           : binder->guard);
    EACH (k, binder->calls)
      PUSH(smt->arena, clause.body, widen_call(f, binder->calls.at[k]));
  }
  PUSH(smt->arena, guards, extra);
  clause.guard = term_and(smt, guards);
  PUSH(smt->arena, f->horn->clauses, clause);
  PUSH(smt->arena, f->notes->sources, node);
}

static bool lift(Smt *smt, const void *data, Witness *witness) {
  const Notes *notes = data;
  EACH (i, witness->refutation) {
    Step *step = &witness->refutation.at[i];
    const Constraint *source = notes->sources.at[step->head];
    step->head =
        source->index + (source->kind == CONSTRAINT_EXISTS ? notes->problem->heads.count : 0);
  }
  if (witness->verdict == VERDICT_UNSAT)
    return true;
  witness->model.choices = notes->choices;
  EACH (i, notes->problem->predicates)
    witness->model.predicates[i].captured =
        constraint_scope(smt, notes->problem->predicates.at[i]->scope);
  return notes->choices || !notes->problem->existentials.count;
}

Undo transform_flatten(Smt *smt, const Problem *problem, const Choice *choices, Horn *horn) {
  *horn = (Horn){.functions = problem->functions,
                 .meaning = problem->meaning,
                 .qualifiers = problem->qualifiers};
  Notes *notes = NEW(smt->arena, Notes);
  *notes = (Notes){.problem = problem, .choices = choices};
  Flattening f = {smt, horn, notes, NEW_ARRAY(smt->arena, Terms, problem->predicates.count)};
  EACH (i, problem->predicates) {
    f.scopes[i] = constraint_scope(smt, problem->predicates.at[i]->scope);
    PUSH(smt->arena, horn->predicates,
         widen_predicate(smt, problem->predicates.at[i], f.scopes[i]));
  }
  EACH (i, problem->heads) {
    Constraint *head = problem->heads.at[i];
    if (head->kind == CONSTRAINT_CALL)
      add_clause(&f, head, term_true(smt), widen_call(&f, head->call));
    else
      add_clause(&f, head, term_not(smt, head->claim), (Call){0});
  }
  for (size_t i = 0; choices && i < problem->existentials.count; i++)
    add_clause(&f, problem->existentials.at[i], term_not(smt, choices[i].inhabited), (Call){0});
  return (Undo){lift, notes};
}
