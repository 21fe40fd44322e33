/* An argument is unused when every call in a body has a variable there that occurs nowhere else in
 * its clause, except in unused arguments of the head. The used ones are a least fixed point. */
#include "solver/transform/transform.h"

#include <assert.h>

typedef struct {
  Horn before, after;
  bool **used; /* by predicate and position */
} Notes;

static Terms used_arguments(Smt *smt, Terms args, const bool *used) {
  Terms kept = {0};
  EACH (i, args)
    if (used[i])
      PUSH(smt->arena, kept, args.at[i]);
  return kept;
}

/* The variables whose values matter: to the guard, to a used argument of the head, or because the
 * body has them inside a term or twice. */
static Map constrained_variables(Smt *smt, const Clause *clause, bool **used) {
  Terms constraining = {0};
  PUSH(smt->arena, constraining, clause->guard);
  if (clause->head.predicate)
    APPEND(smt->arena, constraining,
           used_arguments(smt, clause->head.args, used[clause->head.predicate->index]));
  Map seen = {.arena = smt->arena};
  EACH (i, clause->body) {
    Terms args = clause->body.at[i].args;
    EACH (k, args)
      if (!smt_is_variable(smt, args.at[k]) || !map_add(&seen, args.at[k]))
        PUSH(smt->arena, constraining, args.at[k]);
  }
  return term_set(smt, term_variables(smt, constraining));
}

static void mark_used(Smt *smt, const Horn *horn, bool **used) {
  Indices *definers = horn_definers(smt, horn);
  Indices pending = {0};
  EACH (i, horn->clauses)
    PUSH(smt->arena, pending, i);
  bool *visited = NEW_ARRAY(smt->arena, bool, horn->clauses.count);
  EACH (i, pending) {
    if (visited[pending.at[i]])
      continue;
    visited[pending.at[i]] = true;
    const Clause *clause = &horn->clauses.at[pending.at[i]];
    Arena lists = {0};
    Smt scratch = smt_scratch(smt, &lists);
    Map constrained = constrained_variables(&scratch, clause, used);
    EACH (k, clause->body) {
      Call call = clause->body.at[k];
      bool grew = false;
      EACH (a, call.args) {
        bool matters =
            !smt_is_variable(smt, call.args.at[a]) || map_get(&constrained, call.args.at[a]);
        grew |= matters && !used[call.predicate->index][a];
        used[call.predicate->index][a] |= matters;
      }
      Indices affected = definers[call.predicate->index];
      for (size_t d = 0; grew && d < affected.count; d++) {
        visited[affected.at[d]] = false;
        PUSH(smt->arena, pending, affected.at[d]);
      }
    }
    arena_release(&lists);
  }
}

/* Like smt_parameters, but all predicates get the same variable for one position and sort. Most of
 * them may have been inlined, and have hundreds of parameters that nothing uses. */
static Terms parameters_of(Smt *smt, Map *shared, const Predicate *predicate) {
  unsigned arity = Z3_get_arity(smt->z3, predicate->symbol);
  Terms parameters = {NEW_ARRAY(smt->arena, Term, arity), arity, arity};
  for (unsigned i = 0; i < arity; i++) {
    Sort sort = Z3_get_domain(smt->z3, predicate->symbol, i);
    if (!map_get(shared, sort))
      map_put(shared, sort, NEW(smt->arena, Terms));
    Terms *by_position = map_get(shared, sort);
    while (by_position->count <= i)
      PUSH(smt->arena, *by_position, NULL);
    if (!by_position->at[i])
      by_position->at[i] = smt_variable(smt, arena_format(smt->arena, "x%u", i), sort);
    parameters.at[i] = by_position->at[i];
  }
  return parameters;
}

static Predicate *slice_predicate(Smt *smt, Map *shared, const Predicate *predicate,
                                  const bool *used) {
  Terms parameters = used_arguments(smt, parameters_of(smt, shared, predicate), used);
  return horn_predicate_like(smt, predicate, predicate->index, parameters);
}

static Call slice_call(Smt *smt, const Notes *notes, Call call) {
  if (!call.predicate)
    return call;
  size_t index = call.predicate->index;
  assert(notes->after.predicates.at);
  return (Call){notes->after.predicates.at[index],
                used_arguments(smt, call.args, notes->used[index])};
}

static Clause slice_clause(Smt *smt, const Notes *notes, const Clause *clause) {
  Clause sliced = {.guard = clause->guard, .head = slice_call(smt, notes, clause->head)};
  EACH (i, clause->body)
    PUSH(smt->arena, sliced.body, slice_call(smt, notes, clause->body.at[i]));
  sliced.variables =
      term_among(smt, clause->variables, term_variables(smt, clause_terms(smt, &sliced)));
  return sliced;
}

static void lift_definition(Smt *smt, Map *shared, const Predicate *predicate, const bool *used,
                            Definition *definition) {
  Terms parameters = parameters_of(smt, shared, predicate);
  Terms kept = used_arguments(smt, parameters, used);
  definition->body = term_substitute(smt, definition->body, definition->parameters, kept);
  definition->parameters = parameters;
  definition->symbol = predicate->symbol;
}

/* A variable that was removed gets any value, and then that of its premise if it has one. */
static void lift_refutation(Smt *smt, const Notes *notes, Refutation refutation) {
  EACH (i, refutation) {
    Step *step = &refutation.at[i];
    Terms values = term_substitute_all(smt, notes->before.clauses.at[step->head].variables,
                                       notes->after.clauses.at[step->head].variables, step->values);
    EACH (k, values)
      if (smt_is_variable(smt, values.at[k]))
        values.at[k] = term_any_value(smt, term_sort(smt, values.at[k]));
    step->values = values;
  }
  horn_link_refutation(smt, &notes->before, refutation);
}

static bool lift(Smt *smt, const void *data, Witness *witness) {
  const Notes *notes = data;
  Map shared = {.arena = smt->arena};
  if (witness->verdict == VERDICT_UNSAT)
    lift_refutation(smt, notes, witness->refutation);
  else
    EACH (i, notes->before.predicates)
      lift_definition(smt, &shared, notes->before.predicates.at[i], notes->used[i],
                      &witness->model.predicates[i]);
  return true;
}

Undo transform_slice(Smt *smt, Horn *horn) {
  Notes *notes = NEW(smt->arena, Notes);
  *notes = (Notes){*horn, *horn, NEW_ARRAY(smt->arena, bool *, horn->predicates.count)};
  EACH (i, horn->predicates)
    notes->used[i] =
        NEW_ARRAY(smt->arena, bool, Z3_get_arity(smt->z3, horn->predicates.at[i]->symbol));
  mark_used(smt, horn, notes->used);
  notes->after.predicates = (Predicates){0};
  notes->after.clauses = (Clauses){0};
  Map shared = {.arena = smt->arena};
  EACH (i, horn->predicates)
    PUSH(smt->arena, notes->after.predicates,
         slice_predicate(smt, &shared, horn->predicates.at[i], notes->used[i]));
  EACH (i, horn->clauses)
    PUSH(smt->arena, notes->after.clauses, slice_clause(smt, notes, &horn->clauses.at[i]));
  *horn = notes->after;
  return (Undo){lift, notes};
}
