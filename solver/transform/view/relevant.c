/* A conjunct of a guard is relevant if a chain of shared variables links it to an argument of a
 * call. The others only say whether the clause can fire at all, and they seldom deny that. They can
 * be most of a guard, and its hardest part: what a procedure computes and then forgets. */
#include "logic/graph.h"
#include "solver/transform/view/replay.h"
#include "solver/transform/view/view.h"

/* The nodes are the terms, and after them the clause's variables. Edges go both ways. */
static Graph sharing_graph(Smt *smt, Terms terms, Terms variables) {
  Graph graph = graph_new(smt->arena, terms.count + variables.count);
  Map places = {.arena = smt->arena};
  EACH (i, variables)
    map_put(&places, variables.at[i], &variables.at[i]);
  EACH (i, terms) {
    Terms mentioned = term_variables(smt, TERMS(terms.at[i]));
    EACH (k, mentioned) {
      const Term *place = map_get(&places, mentioned.at[k]);
      size_t node = place ? terms.count + (size_t)(place - variables.at) : i;
      PUSH(smt->arena, graph.edges[i], node);
      PUSH(smt->arena, graph.edges[node], i);
    }
  }
  return graph;
}

/* Returns whether it has dropped any. */
static bool drop_irrelevant(Smt *smt, Clause *clause) {
  Terms terms = clause_terms(smt, clause);
  Terms conjuncts = term_conjuncts(smt, clause->guard);
  Indices arguments = {0};
  for (size_t i = 1; i < terms.count; i++)
    PUSH(smt->arena, arguments, i);
  size_t first = terms.count;
  terms.at[0] = term_true(smt);
  APPEND(smt->arena, terms, conjuncts);
  GraphComponents reached =
      graph_components_from(smt->arena, sharing_graph(smt, terms, clause->variables), arguments);
  Terms relevant = {0};
  EACH (i, conjuncts)
    if (reached.of[first + i])
      PUSH(smt->arena, relevant, conjuncts.at[i]);
  if (relevant.count == conjuncts.count)
    return false;
  clause->guard = term_and(smt, relevant);
  return true;
}

static bool lift(Smt *smt, const void *before, Witness *witness) {
  return witness->verdict != VERDICT_UNSAT || replay_refutation(smt, before, witness->refutation);
}

/* In a query, what is isolated may be the very claim. */
Undo view_relevant(Smt *smt, Horn *horn) {
  Horn *before = NEW(smt->arena, Horn);
  *before = *horn;
  horn->clauses = (Clauses){0};
  APPEND(smt->arena, horn->clauses, before->clauses);
  bool changed = false;
  EACH (i, horn->clauses)
    if (horn->clauses.at[i].head.predicate)
      changed |= drop_irrelevant(smt, &horn->clauses.at[i]);
  return (Undo){changed ? lift : NULL, before};
}
