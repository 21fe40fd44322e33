/* What formulas say of the differences of integers, found without Z3. This is the zone domain of
 * Miné (PADO 2001), over the terms that were mentioned last. It may miss a consequence, and nothing
 * is trusted on its word. A Boolean variable counts as 0 or 1, and a term that is not linear as a
 * variable. */
#ifndef LOGIC_SMT_ZONE_H
#define LOGIC_SMT_ZONE_H

#include "logic/smt/smt.h"

#include <stdint.h>

enum { ZONE_SLOTS = 96 };
#define ZONE_UNBOUNDED (INT64_MAX / 4)

/* A plain value. Slot 0 stands for the number 0. */
typedef struct {
  bool empty; /* the formulas contradict each other */
  size_t clock;
  Term terms[ZONE_SLOTS];               /* NULL where a slot is free */
  size_t mentioned[ZONE_SLOTS];         /* by the clock */
  int64_t most[ZONE_SLOTS][ZONE_SLOTS]; /* bounds the row's term less the column's */
} Zone;

void zone_init(Zone *zone);
void zone_assume(Smt *smt, Zone *zone, Term formula);
bool zone_implies(Smt *smt, const Zone *zone, Term goal);

/* An upper bound on an integer term, or ZONE_UNBOUNDED. The zone must not be empty. */
int64_t zone_most(Smt *smt, const Zone *zone, Term term);

#endif
