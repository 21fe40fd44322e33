#include "solver/engines/horn/leap/moves.h"

Move *move_new(Smt *smt, Clause clause) {
  Move *move = NEW(smt->arena, Move);
  move->clause = (Clause){.guard = clause.guard, .body = clause.body};
  APPEND(smt->arena, move->clause.variables, clause.variables);
  if (clause.head.predicate) {
    Terms results = smt_parameters(smt, clause.head.predicate->symbol);
    APPEND(smt->arena, move->clause.variables, results);
    move->clause.head = (Call){clause.head.predicate, results};
    move->clause.guard =
        term_and(smt, TERMS(clause.guard, term_all_equal(smt, results, clause.head.args)));
  }
  return move;
}

Clause use_clause(Smt *smt, Use use) {
  const Clause *clause = &use.move->clause;
  Terms terms = term_substitute_all(smt, clause_terms(smt, clause), clause->variables, use.values);
  Clause instance = clause_with_terms(smt, clause, terms);
  instance.variables = use.values;
  return instance;
}

static void add_steps(Smt *smt, Use use, Witness *witness);

static void add_loop(Smt *smt, const Cycle *cycle, Terms values, Witness *witness) {
  size_t index = witness->loops.count;
  const char *name = arena_format(smt->arena, "|round %zu", index);
  Term counter =
      term_apply(smt, smt_symbol(smt, name, (Sorts){0}, Z3_mk_int_sort(smt->z3)), (Terms){0});
  PUSH(smt->arena, witness->loops,
       (Loop){.entry = witness->refutation.count - 1,
              .counter = counter,
              .rounds = values.at[cycle->state.count]});
  Terms state = term_substitute_all(smt, cycle->reached, TERMS(cycle->count), TERMS(counter));
  values.count = cycle->state.count;
  state = term_substitute_all(smt, state, cycle->state, values);
  EACH (i, cycle->round) {
    Use part = cycle->round.at[i];
    part.values =
        term_simplify_all(smt, term_substitute_all(smt, part.values, cycle->state, state));
    add_steps(smt, part, witness);
  }
  witness->loops.at[index].last = witness->refutation.count - 1;
}

static void add_steps(Smt *smt, Use use, Witness *witness) {
  const Move *move = use.move;
  if (move->cycle) {
    add_loop(smt, move->cycle, use.values, witness);
    return;
  }
  Step step = {move->original, .values = use.values};
  step.values.count -= move->clause.head.args.count;
  if (move->clause.body.count)
    PUSH(smt->arena, step.premises, witness->refutation.count - 1);
  PUSH(smt->arena, witness->refutation, step);
}

Witness moves_refutation(Smt *smt, Uses run) {
  Witness witness = {.verdict = VERDICT_UNSAT};
  EACH (i, run)
    add_steps(smt, run.at[i], &witness);
  return witness;
}
