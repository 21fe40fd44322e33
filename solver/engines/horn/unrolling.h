/* Copies of predicates and clauses in one prover, from which `bmc` and `leap` build the derivations
 * of bounded depth. All of it lives in the Smt's arena. */
#ifndef SOLVER_ENGINES_HORN_UNROLLING_H
#define SOLVER_ENGINES_HORN_UNROLLING_H

#include "logic/problem/horn.h"

typedef struct Site Site;

/* A copy of a clause, over new variables. */
typedef struct {
  size_t origin; /* the caller's number for the clause */
  Clause clause;
  Term taken;              /* a literal: the clause fires */
  VECTOR(Site *) premises; /* by call */
} Way;

/* A copy of a predicate, or of the head of the queries, which has no arguments. */
struct Site {
  Term derived; /* a literal: `args` are derived */
  Terms args;
  VECTOR(Way) ways;
};

/* `predicate` is NULL for the queries. */
Site site_new(Smt *smt, const Predicate *predicate);

/* The caller gives it its premises, and then adds it to the site of its head. */
Way way_new(Smt *smt, const Clause *clause, size_t origin);
void site_add_way(Prover *prover, Site *site, Way way);

/* Tells the prover that the site has no other ways. */
void site_close(Prover *prover, const Site *site);

/* One that the prover's model takes, or NULL. */
const Way *site_way_taken(Prover *prover, const Site *site);

#endif
