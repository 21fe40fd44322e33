#include "logic/smt/record.h"
#include "solver/transform/transform.h"

#include <assert.h>

typedef struct {
  Horn before, after;
} Notes;

static bool has_record(Smt *smt, Terms terms) {
  EACH (i, terms)
    if (record_constructor(smt, term_sort(smt, terms.at[i])))
      return true;
  return false;
}

static bool takes_record(Smt *smt, const Predicate *predicate) {
  for (unsigned i = 0; i < Z3_get_arity(smt->z3, predicate->symbol); i++)
    if (record_constructor(smt, Z3_get_domain(smt->z3, predicate->symbol, i)))
      return true;
  return false;
}

static bool applies(Smt *smt, const Horn *horn) {
  EACH (i, horn->clauses) {
    const Clause *clause = &horn->clauses.at[i];
    if (has_record(smt, clause->variables) || has_record(smt, clause->head.args))
      return true;
  }
  return false;
}

static Predicate *split_predicate(Smt *smt, Predicate *predicate) {
  if (!takes_record(smt, predicate))
    return predicate;
  Terms fields = record_fields(smt, smt_parameters(smt, predicate->symbol));
  return horn_predicate_like(smt, predicate, predicate->index, fields);
}

static Call split_call(Smt *smt, Predicates predicates, Call call) {
  if (!call.predicate)
    return call;
  Terms args = record_fields(smt, call.args);
  EACH (i, args)
    args.at[i] = record_simplify(smt, args.at[i]);
  assert(predicates.at);
  return (Call){predicates.at[call.predicate->index], args};
}

static Clause split_clause(Smt *smt, Predicates predicates, const Clause *clause) {
  Terms variables = record_variables(smt, clause->variables);
  Clause built =
      clause_with_terms(smt, clause,
                        term_substitute_all(smt, clause_terms(smt, clause), clause->variables,
                                            record_build(smt, clause->variables, variables)));
  Clause split = {variables, record_simplify(smt, built.guard),
                  .head = split_call(smt, predicates, built.head)};
  EACH (i, built.body)
    PUSH(smt->arena, split.body, split_call(smt, predicates, built.body.at[i]));
  return split;
}

static void lift_definition(Smt *smt, const Predicate *predicate, Definition *definition) {
  Terms parameters = smt_parameters(smt, predicate->symbol);
  definition->body = term_substitute(smt, definition->body, definition->parameters,
                                     record_fields(smt, parameters));
  definition->parameters = parameters;
  definition->symbol = predicate->symbol;
}

static bool lift(Smt *smt, const void *data, Witness *witness) {
  const Notes *notes = data;
  EACH (i, witness->refutation) {
    Step *step = &witness->refutation.at[i];
    step->values = record_build(smt, notes->before.clauses.at[step->head].variables, step->values);
  }
  for (size_t i = 0; witness->verdict == VERDICT_SAT && i < notes->before.predicates.count; i++)
    if (notes->before.predicates.at[i] != notes->after.predicates.at[i])
      lift_definition(smt, notes->before.predicates.at[i], &witness->model.predicates[i]);
  return true;
}

Undo transform_split_records(Smt *smt, Horn *horn) {
  if (!applies(smt, horn))
    return (Undo){0};
  Notes *notes = NEW(smt->arena, Notes);
  *notes = (Notes){*horn, *horn};
  Horn *after = &notes->after;
  after->predicates = (Predicates){0};
  after->clauses = (Clauses){0};
  EACH (i, horn->predicates)
    PUSH(smt->arena, after->predicates, split_predicate(smt, horn->predicates.at[i]));
  EACH (i, horn->clauses)
    PUSH(smt->arena, after->clauses, split_clause(smt, after->predicates, &horn->clauses.at[i]));
  *horn = *after;
  return (Undo){lift, notes};
}
