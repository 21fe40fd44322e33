#include "solver/transform/simplify.h"

#include "logic/smt/equations.h"
#include "solver/transform/transform.h"

static Simplified simplify(Smt *smt, const Clause *clause) {
  Clause solved = *clause;
  Terms earlier = equations_solve(smt, clause->variables, &solved.guard);
  Terms terms = term_substitute_all(smt, clause_terms(smt, &solved), clause->variables, earlier);
  terms = term_simplify_all(smt, terms);
  solved = clause_with_terms(smt, &solved, terms);
  solved.variables = term_among(smt, clause->variables, term_variables(smt, terms));
  return (Simplified){solved, earlier};
}

static Terms copy_of(Smt *smt, Terms terms) {
  Terms copy = {0};
  APPEND(smt->arena, copy, terms);
  return copy;
}

Simplified simplify_clause(Smt *smt, const Clause *clause) {
  Arena lists = {0};
  Smt scratch = smt_scratch(smt, &lists);
  Simplified found = simplify(&scratch, clause);
  Terms terms = copy_of(smt, clause_terms(&scratch, &found.clause));
  Simplified kept = {clause_with_terms(smt, clause, terms), copy_of(smt, found.earlier)};
  kept.clause.variables = copy_of(smt, found.clause.variables);
  arena_release(&lists);
  return kept;
}

Terms simplify_lift_values(Smt *smt, const Simplified *simplified, Terms values) {
  Terms lifted =
      term_substitute_all(smt, simplified->earlier, simplified->clause.variables, values);
  Terms unconstrained = term_variables(smt, lifted);
  Terms any = {0};
  EACH (i, unconstrained)
    PUSH(smt->arena, any, term_any_value(smt, term_sort(smt, unconstrained.at[i])));
  return term_simplify_all(smt, term_substitute_all(smt, lifted, unconstrained, any));
}

typedef struct {
  size_t original;
  Simplified simplified;
} Note;
typedef VECTOR(Note) Notes;

static bool lift(Smt *smt, const void *data, Witness *witness) {
  const Notes *notes = data;
  EACH (i, witness->refutation) {
    Step *step = &witness->refutation.at[i];
    const Note *note = &notes->at[step->head];
    step->head = note->original;
    step->values = simplify_lift_values(smt, &note->simplified, step->values);
  }
  return true;
}

Undo transform_simplify(Smt *smt, Horn *horn) {
  Notes *notes = NEW(smt->arena, Notes);
  Clauses clauses = {0};
  EACH (i, horn->clauses) {
    Simplified simplified = simplify_clause(smt, &horn->clauses.at[i]);
    if (term_is_false(smt, simplified.clause.guard))
      continue;
    PUSH(smt->arena, clauses, simplified.clause);
    PUSH(smt->arena, *notes, (Note){i, simplified});
  }
  horn->clauses = clauses;
  return (Undo){lift, notes};
}
