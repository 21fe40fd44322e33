/* Bounded unrolling, from the queries down. Calls at the frontier are assumed false, and those that
 * the unsatisfiable core blames are unrolled next (Lal, Qadeer and Lahiri's stratified inlining,
 * CAV 2012). So a non-linear system grows only where that can help. */
#include "logic/smt/tuning.h"
#include "solver/engines/engine.h"
#include "solver/engines/horn/unrolling.h"

#include <limits.h>

/* Where in the derivation tree a fact stands. Calls of different clauses exclude each other, so all
 * that have the same place and predicate share one Fact. The first calls of all clauses at a place
 * share the next place, which keeps the unrolling of a linear system linear. */
typedef struct Place {
  Map facts;                    /* Predicate -> Fact */
  VECTOR(struct Place *) below; /* by position in a body */
} Place;

/* A site, with what it takes to unroll it; the root stands for the queries. */
typedef struct {
  Site site;
  Place *place;
  Indices clauses;
  bool unrolled;
} Fact;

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
    *fact = (Fact){site_new(smt, predicate), place, .clauses = u->definers[predicate->index]};
    map_put(&place->facts, predicate, fact);
    PUSH(smt->arena, u->frontier, fact);
  }
  return fact;
}

static void unroll(Unrolling *u, Fact *fact) {
  Smt *smt = u->smt;
  EACH (i, fact->clauses) {
    Way way = way_new(smt, &u->horn->clauses.at[fact->clauses.at[i]], fact->clauses.at[i]);
    EACH (k, way.clause.body) {
      Place *place = place_below(smt, fact->place, k);
      PUSH(smt->arena, way.premises, &fact_at(u, place, way.clause.body.at[k].predicate)->site);
    }
    site_add_way(&u->prover, &fact->site, way);
  }
  site_close(&u->prover, &fact->site);
  fact->unrolled = true;
}

static Terms close_frontier(Unrolling *u) {
  Terms closed = {0};
  size_t count = 0;
  EACH (i, u->frontier) {
    if (u->frontier.at[i]->unrolled)
      continue;
    PUSH(u->smt->arena, closed, term_not(u->smt, u->frontier.at[i]->site.derived));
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
    if (map_get(&blamed, term_not(u->smt, u->frontier.at[i]->site.derived)))
      unroll(u, u->frontier.at[i]);
  return core.count > 0;
}

/* Adds the steps that derive `site` in the prover's model, and returns false if there are none. */
static bool read_steps(Unrolling *u, const Site *site, Refutation *steps) {
  const Way *way = site_way_taken(&u->prover, site);
  if (!way)
    return false;
  Step step = {way->origin, .values = prover_values(&u->prover, way->clause.variables)};
  EACH (i, way->premises) {
    if (!read_steps(u, way->premises.at[i], steps))
      return false;
    PUSH(u->smt->arena, step.premises, steps->count - 1);
  }
  PUSH(u->smt->arena, *steps, step);
  return true;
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
  Fact root = {{.derived = term_true(smt)}, &top, .clauses = u.definers[horn->predicates.count]};
  unroll(&u, &root);
  Z3_lbool found = prover_check(&u.prover, close_frontier(&u));
  while (found == Z3_L_FALSE && rounds-- && unroll_core(&u))
    found = prover_check(&u.prover, close_frontier(&u));

  Witness witness = {0};
  if (found == Z3_L_TRUE && read_steps(&u, &root.site, &witness.refutation))
    witness.verdict = VERDICT_UNSAT;
  else
    run_log(run, "bmc", "%s", found == Z3_L_FALSE ? "found no counterexample" : "Z3 gave up");
  prover_release(&u.prover);
  return witness;
}
