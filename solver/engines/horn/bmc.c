/* Bounded unrolling, from the queries down. Calls at the frontier are assumed false, and those that
 * the unsatisfiable core blames are unrolled next (Lal, Qadeer and Lahiri's stratified inlining,
 * CAV 2012). So a non-linear system grows only where that can help. */
#include "logic/smt/tuning.h"
#include "solver/engines/engine.h"

#include <limits.h>

typedef struct Fact Fact;

/* Where in the derivation tree a fact stands. Calls of different clauses exclude each other, so all
 * that have the same place and predicate share one Fact. The first calls of all clauses at a place
 * share the next place, which keeps the unrolling of a linear system linear. */
typedef struct Place {
  Map facts;                    /* Predicate -> Fact */
  VECTOR(struct Place *) below; /* by position in a body */
} Place;

typedef struct {
  size_t clause;
  Term taken;
  Terms variables;
  VECTOR(Fact *) premises;
} Instance;

/* A copy of a predicate; the root, which has none, stands for the queries. */
struct Fact {
  Place *place;
  Indices clauses;
  Term derived;
  Terms args;
  bool unrolled;
  VECTOR(Instance) instances;
};

typedef struct {
  Smt *smt;
  const Horn *horn;
  Indices *definers;
  Prover prover;
  VECTOR(Fact *) frontier;
} Unrolling;

static Place *place_below(Smt *smt, Place *place, size_t position) {
  while (place->below.count <= position) {
    PUSH(smt->arena, place->below, NEW(smt->arena, Place));
    LAST(place->below)->facts.arena = smt->arena;
  }
  return place->below.at[position];
}

static Fact *fact_at(Unrolling *u, Place *place, const Predicate *predicate) {
  Smt *smt = u->smt;
  Fact *fact = map_get(&place->facts, predicate);
  if (!fact) {
    fact = NEW(smt->arena, Fact);
    *fact = (Fact){place, u->definers[predicate->index], smt_literal(smt),
                   .args = smt_parameters(smt, predicate->symbol)};
    map_put(&place->facts, predicate, fact);
    PUSH(smt->arena, u->frontier, fact);
  }
  return fact;
}

static Instance instantiate(Unrolling *u, const Fact *fact, size_t index) {
  Smt *smt = u->smt;
  Clause clause = clause_renamed(smt, &u->horn->clauses.at[index]);
  Instance instance = {.clause = index, .taken = smt_literal(smt), .variables = clause.variables};
  Terms conditions = {0};
  PUSH(smt->arena, conditions, clause.guard);
  PUSH(smt->arena, conditions, term_all_equal(smt, fact->args, clause.head.args));
  EACH (i, clause.body) {
    Fact *premise = fact_at(u, place_below(smt, fact->place, i), clause.body.at[i].predicate);
    PUSH(smt->arena, instance.premises, premise);
    PUSH(smt->arena, conditions, premise->derived);
    PUSH(smt->arena, conditions, term_all_equal(smt, premise->args, clause.body.at[i].args));
  }
  prover_assume(&u->prover, Z3_mk_implies(smt->z3, instance.taken, term_and(smt, conditions)));
  return instance;
}

static void unroll(Unrolling *u, Fact *fact) {
  Smt *smt = u->smt;
  Terms ways = {0};
  EACH (i, fact->clauses) {
    PUSH(smt->arena, fact->instances, instantiate(u, fact, fact->clauses.at[i]));
    PUSH(smt->arena, ways, LAST(fact->instances).taken);
  }
  prover_assume(&u->prover, Z3_mk_implies(smt->z3, fact->derived, term_or(smt, ways)));
  fact->unrolled = true;
}

static Terms close_frontier(Unrolling *u) {
  Terms closed = {0};
  size_t count = 0;
  EACH (i, u->frontier) {
    if (u->frontier.at[i]->unrolled)
      continue;
    PUSH(u->smt->arena, closed, term_not(u->smt, u->frontier.at[i]->derived));
    u->frontier.at[count++] = u->frontier.at[i];
  }
  u->frontier.count = count;
  return closed;
}

/* Returns false if no call is to blame: then there is no counterexample at any depth. */
static bool unroll_core(Unrolling *u) {
  Terms core = prover_core(&u->prover);
  Map blamed = term_set(u->smt, core);
  for (size_t i = 0, count = u->frontier.count; i < count; i++)
    if (map_get(&blamed, term_not(u->smt, u->frontier.at[i]->derived)))
      unroll(u, u->frontier.at[i]);
  return core.count > 0;
}

/* Adds the steps that derive `fact` in the prover's model, and returns false if there are none. */
static bool read_steps(Unrolling *u, const Fact *fact, Refutation *steps) {
  EACH (i, fact->instances) {
    const Instance *instance = &fact->instances.at[i];
    if (!term_is_true(u->smt, prover_value(&u->prover, instance->taken)))
      continue;
    Step step = {.head = instance->clause,
                 .values = prover_values(&u->prover, instance->variables)};
    EACH (k, instance->premises) {
      if (!read_steps(u, instance->premises.at[k], steps))
        return false;
      PUSH(u->smt->arena, step.premises, steps->count - 1);
    }
    PUSH(u->smt->arena, *steps, step);
    return true;
  }
  return false;
}

/* A try under a limit on effort must end by itself. */
static unsigned long most_rounds(const Run *run, const char *settings) {
  enum { ROUNDS_OF_A_TRY = 12 };
  return tuning_number(settings, "rounds", run->smt->effort ? ROUNDS_OF_A_TRY : ULONG_MAX);
}

Witness bmc_solve(const Run *run, const Horn *horn, const char *settings) {
  unsigned long rounds = most_rounds(run, settings);
  Smt *smt = run->smt;
  Unrolling u = {smt, horn, .definers = horn_definers(smt, horn)};
  prover_init(&u.prover, smt);
  Place top = {0};
  Fact root = {&top, u.definers[horn->predicates.count], .derived = term_true(smt)};
  unroll(&u, &root);
  Z3_lbool found = prover_check(&u.prover, close_frontier(&u));
  while (found == Z3_L_FALSE && rounds-- && unroll_core(&u))
    found = prover_check(&u.prover, close_frontier(&u));

  Witness witness = {0};
  if (found == Z3_L_TRUE && read_steps(&u, &root, &witness.refutation))
    witness.verdict = VERDICT_UNSAT;
  else
    run_log(run, "bmc", "%s", found == Z3_L_FALSE ? "found no counterexample" : "Z3 gave up");
  prover_release(&u.prover);
  return witness;
}
