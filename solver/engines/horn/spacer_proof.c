#include "solver/engines/horn/spacer_proof.h"

#include "logic/smt/prover.h"

typedef struct {
  Smt *smt;
  const Horn *horn;
  Indices *definers;
  Map predicates; /* Symbol -> Predicate */
  Map read;       /* proof -> the Indices of the steps that it concludes with */
  Prover prover;
  Refutation steps;
  Calls facts; /* by step */
  bool failed;
} Reading;

static Term matches(Reading *r, Call call, size_t step) {
  Call fact = r->facts.at[step];
  return fact.predicate == call.predicate ? term_all_equal(r->smt, call.args, fact.args)
                                          : term_false(r->smt);
}

static Term fires(Reading *r, const Clause *clause, Call fact, Indices premises) {
  Smt *smt = r->smt;
  Terms conditions = {0};
  PUSH(smt->arena, conditions, term_all_equal(smt, clause->head.args, fact.args));
  PUSH(smt->arena, conditions, clause->guard);
  EACH (i, clause->body) {
    Terms sources = {0};
    EACH (k, premises)
      PUSH(smt->arena, sources, matches(r, clause->body.at[i], premises.at[k]));
    PUSH(smt->arena, conditions, term_or(smt, sources));
  }
  return term_and(smt, conditions);
}

/* Z3 does not always evaluate an equation of arrays, so any premise not known to differ will do. */
static size_t source_of(Reading *r, Call call, Indices premises) {
  size_t best = premises.at[0];
  EACH (i, premises) {
    Term match = prover_value(&r->prover, matches(r, call, premises.at[i]));
    if (term_is_true(r->smt, match))
      return premises.at[i];
    if (!term_is_false(r->smt, match))
      best = premises.at[i];
  }
  return best;
}

static bool try_clause(Reading *r, size_t index, Call fact, Indices premises) {
  const Clause *clause = &r->horn->clauses.at[index];
  Term condition = fires(r, clause, fact, premises);
  if (term_is_false(r->smt, condition))
    return false;
  prover_push(&r->prover);
  prover_assume(&r->prover, condition);
  bool found = prover_check(&r->prover, (Terms){0}) == Z3_L_TRUE;
  if (found) {
    Step step = {.head = index, .values = prover_values(&r->prover, clause->variables)};
    EACH (i, clause->body)
      PUSH(r->smt->arena, step.premises, source_of(r, clause->body.at[i], premises));
    PUSH(r->smt->arena, r->steps, step);
    PUSH(r->smt->arena, r->facts, fact);
  }
  prover_pop(&r->prover);
  return found;
}

/* A fact without a predicate is the failure of a query. */
static bool justify(Reading *r, Call fact, Indices premises) {
  Indices clauses = r->definers[fact.predicate ? fact.predicate->index : r->horn->predicates.count];
  EACH (i, clauses)
    if (try_clause(r, clauses.at[i], fact, premises))
      return true;
  return false;
}

/* A node that concludes nothing of ours hands on the steps of its premises. */
static Indices read_node(Reading *r, Term proof) {
  Smt *smt = r->smt;
  Indices *steps = map_get(&r->read, proof);
  if (steps)
    return *steps;
  steps = NEW(smt->arena, Indices);
  map_put(&r->read, proof, steps);
  Terms parts = term_args(smt, proof);
  if (!parts.count)
    return *steps;
  /* The first premise of a hyper-resolution is the rule. */
  size_t first = term_operator(smt, proof) == Z3_OP_PR_HYPER_RESOLVE ? 1 : 0;
  for (size_t i = first; i + 1 < parts.count; i++)
    APPEND(smt->arena, *steps, read_node(r, parts.at[i]));
  Symbol symbol = term_symbol(smt, LAST(parts));
  Call fact = {symbol ? map_get(&r->predicates, symbol) : NULL, term_args(smt, LAST(parts))};
  if (fact.predicate && !r->failed) {
    r->failed = !justify(r, fact, *steps);
    *steps = (Indices){0};
    PUSH(smt->arena, *steps, r->steps.count - 1);
  }
  return *steps;
}

bool spacer_read_proof(Smt *smt, const Horn *horn, Term proof, Refutation *refutation) {
  Reading r = {smt, horn, horn_definers(smt, horn), .predicates.arena = smt->arena,
               .read.arena = smt->arena};
  EACH (i, horn->predicates)
    map_put(&r.predicates, horn->predicates.at[i]->symbol, horn->predicates.at[i]);
  prover_init(&r.prover, smt);
  Indices premises = read_node(&r, proof);
  bool complete = !r.failed && justify(&r, (Call){0}, premises);
  prover_release(&r.prover);
  *refutation = r.steps;
  return complete;
}
