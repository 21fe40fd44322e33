#include "solver/engines/horn/unrolling.h"

Site site_new(Smt *smt, const Predicate *predicate) {
  Site site = {.derived = smt_literal(smt)};
  if (predicate)
    site.args = smt_parameters(smt, predicate->symbol);
  return site;
}

Way way_new(Smt *smt, const Clause *clause, size_t origin) {
  Way way = {origin, .clause = clause_renamed(smt, clause)};
  way.taken = smt_literal(smt);
  return way;
}

void site_add_way(Prover *prover, Site *site, Way way) {
  Smt *smt = prover->smt;
  Terms conditions = {0};
  PUSH(smt->arena, conditions, way.clause.guard);
  PUSH(smt->arena, conditions, term_all_equal(smt, site->args, way.clause.head.args));
  EACH (i, way.premises) {
    const Site *premise = way.premises.at[i];
    PUSH(smt->arena, conditions, premise->derived);
    PUSH(smt->arena, conditions, term_all_equal(smt, premise->args, way.clause.body.at[i].args));
  }
  prover_assume(prover, Z3_mk_implies(smt->z3, way.taken, term_and(smt, conditions)));
  PUSH(smt->arena, site->ways, way);
}

void site_close(Prover *prover, const Site *site) {
  Smt *smt = prover->smt;
  Terms taken = {0};
  EACH (i, site->ways)
    PUSH(smt->arena, taken, site->ways.at[i].taken);
  prover_assume(prover, Z3_mk_implies(smt->z3, site->derived, term_or(smt, taken)));
}

const Way *site_way_taken(Prover *prover, const Site *site) {
  EACH (i, site->ways)
    if (prover_holds(prover, site->ways.at[i].taken))
      return &site->ways.at[i];
  return NULL;
}
