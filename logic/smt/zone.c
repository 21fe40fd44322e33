#include "logic/smt/zone.h"

#include "logic/smt/sum.h"

#include <stdlib.h>

enum { MOST_STEPS = 20000, DEEPEST_CASE = 8 };

/* The matrix */

static int64_t plus(int64_t a, int64_t b) {
  return a >= ZONE_UNBOUNDED || b >= ZONE_UNBOUNDED ? ZONE_UNBOUNDED : a + b;
}

static void forget(Zone *z, size_t slot) {
  for (size_t i = 0; i < ZONE_SLOTS; i++)
    z->most[i][slot] = z->most[slot][i] = i == slot ? 0 : ZONE_UNBOUNDED;
  z->terms[slot] = NULL;
  z->mentioned[slot] = 0;
}

void zone_init(Zone *z) {
  z->empty = false;
  z->clock = 0;
  for (size_t slot = 0; slot < ZONE_SLOTS; slot++)
    forget(z, slot);
}

/* 0 if it has none. */
static size_t slot_of(const Zone *z, Term term) {
  size_t slot = ZONE_SLOTS - 1;
  while (slot && z->terms[slot] != term)
    slot--;
  return slot;
}

static size_t mention(Zone *z, Term term) {
  size_t slot = slot_of(z, term);
  if (!slot) {
    for (size_t i = slot = 1; i < ZONE_SLOTS; i++)
      slot = z->mentioned[i] < z->mentioned[slot] ? i : slot;
    forget(z, slot);
  }
  z->terms[slot] = term;
  z->mentioned[slot] = ++z->clock;
  return slot;
}

/* Adds row - column <= bound, and all that follows from it. */
static void tighten(Zone *z, size_t row, size_t column, int64_t bound) {
  bound = bound < -SUM_LARGEST ? -SUM_LARGEST : bound;
  if (z->empty || bound > SUM_LARGEST || bound >= z->most[row][column])
    return;
  z->empty = plus(bound, z->most[column][row]) < 0;
  for (size_t i = 0; i < ZONE_SLOTS && !z->empty; i++) {
    int64_t way = plus(z->most[i][row], bound);
    if (way >= z->most[i][column])
      continue;
    for (size_t k = 0; k < ZONE_SLOTS; k++) {
      int64_t longer = way + z->most[column][k];
      if (longer < z->most[i][k] && longer <= SUM_LARGEST)
        z->most[i][k] = longer < -SUM_LARGEST ? -SUM_LARGEST : longer;
    }
  }
}

/* Leaves what holds in both. */
static void join(Zone *z, const Zone *other) {
  if (z->empty)
    *z = *other;
  if (other->empty)
    return;
  size_t there[ZONE_SLOTS] = {0};
  for (size_t i = 1; i < ZONE_SLOTS; i++)
    if (z->terms[i] && !(there[i] = slot_of(other, z->terms[i])))
      forget(z, i);
  for (size_t i = 0; i < ZONE_SLOTS; i++)
    for (size_t k = 0; k < ZONE_SLOTS && (!i || there[i]); k++)
      if (other->most[there[i]][there[k]] > z->most[i][k])
        z->most[i][k] = other->most[there[i]][there[k]];
}

/* Of the earlier slots that have none `here`, the one that was mentioned last; or 0. */
static size_t latest_lost(const Zone *earlier, const size_t *here) {
  size_t latest = 0;
  for (size_t i = 1; i < ZONE_SLOTS; i++)
    if (!here[i] && earlier->mentioned[i] > earlier->mentioned[latest])
      latest = i;
  return latest;
}

/* Takes back, while there is room, the terms that an earlier state had. */
static void recall(Zone *z, const Zone *earlier) {
  size_t here[ZONE_SLOTS] = {0};
  for (size_t i = 1; i < ZONE_SLOTS; i++)
    here[i] = earlier->terms[i] ? slot_of(z, earlier->terms[i]) : 0;
  for (size_t i = 0; (i = latest_lost(earlier, here)) && (here[i] = slot_of(z, NULL));) {
    z->terms[here[i]] = earlier->terms[i];
    z->mentioned[here[i]] = earlier->mentioned[i];
    for (size_t k = 0; k < ZONE_SLOTS; k++) {
      if (k && !here[k])
        continue;
      tighten(z, here[i], here[k], earlier->most[i][k]);
      tighten(z, here[k], here[i], earlier->most[k][i]);
    }
  }
}

/* Sums. `slots` has those of their terms. */

/* size * (row - column) */
typedef struct {
  size_t row, column;
  int64_t size;
} Gap;

/* Takes out of the sum as much as it can of a summand, less another of the opposite sign; or all
 * of it, if both are the same. The size is 0 if they do not make a gap. */
static Gap take_gap(Sum *sum, const size_t *slots, unsigned one, unsigned other) {
  int64_t factor = sum->factors[one];
  int64_t against = one == other ? -factor : sum->factors[other];
  if (factor * against >= 0)
    return (Gap){0};
  int64_t taken = llabs(factor) <= llabs(against) ? factor : -against;
  size_t ends[] = {one == other ? 0 : slots[other], slots[one]};
  sum->factors[one] -= taken;
  sum->factors[other] += one == other ? 0 : taken;
  return (Gap){ends[taken > 0], ends[taken < 0], llabs(taken)};
}

/* The least of the upper bounds that come of splitting the sum into gaps. */
static int64_t most_of(const Zone *z, Sum sum, const size_t *slots) {
  unsigned i = 0;
  while (i < sum.count && !sum.factors[i])
    i++;
  if (i == sum.count)
    return sum.constant;
  int64_t least = ZONE_UNBOUNDED;
  for (unsigned k = i; k < sum.count && slots[i]; k++) {
    Sum rest = sum;
    Gap gap = take_gap(&rest, slots, i, k);
    if (!gap.size || !slots[k] || z->most[gap.row][gap.column] == ZONE_UNBOUNDED)
      continue;
    int64_t most = plus(gap.size * z->most[gap.row][gap.column], most_of(z, rest, slots));
    least = most < least ? most : least;
  }
  return least;
}

static int64_t most_of_whole(const Zone *z, Sum sum) {
  size_t slots[MOST_SUMMANDS] = {0};
  for (unsigned i = 0; i < sum.count; i++)
    slots[i] = slot_of(z, sum.terms[i]);
  return most_of(z, sum, slots);
}

int64_t zone_most(Smt *smt, const Zone *z, Term term) {
  Sum sum = {0};
  return sum_read(smt, term, &sum) ? most_of_whole(z, sum) : ZONE_UNBOUNDED;
}

static void assume_at_most(Zone *z, Sum sum, int64_t limit) {
  size_t slots[MOST_SUMMANDS] = {0};
  for (unsigned i = 0; i < sum.count; i++)
    slots[i] = mention(z, sum.terms[i]);
  z->empty |= plus(most_of(z, sum_negated(sum), slots), limit) < 0;
  for (unsigned i = 0; i < sum.count; i++) {
    for (unsigned k = i; k < sum.count; k++) {
      Sum rest = sum;
      Gap gap = take_gap(&rest, slots, i, k);
      int64_t room = gap.size ? plus(most_of(z, sum_negated(rest), slots), limit) : ZONE_UNBOUNDED;
      if (room < ZONE_UNBOUNDED)
        tighten(z, gap.row, gap.column, (room / gap.size) - (room % gap.size < 0));
    }
  }
}

/* Formulas */

typedef struct {
  Smt *smt;
  unsigned steps, depth; /* beyond their limits, formulas are skipped */
} Reading;

typedef struct {
  Term formula;
  bool holds;
} Literal;

static void assume(Reading *r, Zone *z, Term formula, bool holds);

static void assume_comparison(Zone *z, Sum sum, Relation relation, bool holds) {
  if (relation == RELATION_AT_MOST || relation == RELATION_BELOW) {
    assume_at_most(z, holds ? sum : sum_negated(sum),
                   holds == (relation == RELATION_BELOW) ? -1 : 0);
    return;
  }
  bool equal = holds == (relation == RELATION_EQUAL);
  for (int side = 0; side < 2; side++, sum = sum_negated(sum))
    if (equal || most_of_whole(z, sum) <= 0)
      assume_at_most(z, sum, equal ? 0 : -1);
}

/* One of the cases holds. Each is `width` literals in a row. */
static void assume_either(Reading *r, Zone *z, const Literal *literals, size_t cases,
                          size_t width) {
  if (r->depth == DEEPEST_CASE)
    return;
  r->depth++;
  Zone before = *z;
  z->empty = true;
  for (size_t i = 0; i < cases; i++) {
    Zone in_case = before;
    for (size_t k = i * width; k < (i + 1) * width; k++)
      assume(r, &in_case, literals[k].formula, literals[k].holds);
    join(z, &in_case);
  }
  recall(z, &before); /* the cases' own variables may have crowded them out */
  r->depth--;
}

static void assume_connective(Reading *r, Zone *z, Term formula, bool holds) {
  Arena scratch = {0};
  Z3_decl_kind op = term_operator(r->smt, formula);
  unsigned count = term_arity(r->smt, formula);
  Literal *parts = NEW_ARRAY(&scratch, Literal, count);
  for (unsigned i = 0; i < count; i++)
    parts[i] = (Literal){term_arg(r->smt, formula, i), holds != (op == Z3_OP_IMPLIES && !i)};
  if (holds != (op == Z3_OP_AND))
    assume_either(r, z, parts, count, 1);
  else
    for (unsigned i = 0; i < count; i++)
      assume(r, z, parts[i].formula, parts[i].holds);
  arena_release(&scratch);
}

static void assume(Reading *r, Zone *z, Term formula, bool holds) {
  Smt *smt = r->smt;
  if (z->empty || ++r->steps > MOST_STEPS)
    return;
  Z3_decl_kind op = term_operator(smt, formula);
  Sum sum = {0};
  Relation relation = RELATION_EQUAL;
  if (op == Z3_OP_TRUE || op == Z3_OP_FALSE) {
    z->empty = holds != (op == Z3_OP_TRUE);
  } else if (op == Z3_OP_NOT) {
    assume(r, z, term_arg(smt, formula, 0), !holds);
  } else if (op == Z3_OP_AND || op == Z3_OP_OR || op == Z3_OP_IMPLIES) {
    assume_connective(r, z, formula, holds);
  } else if (op == Z3_OP_UNINTERPRETED) {
    assume_comparison(z, (Sum){1, {formula}, {1}, .constant = -holds}, RELATION_EQUAL, true);
  } else if (sum_read_comparison(smt, formula, &sum, &relation)) {
    assume_comparison(z, sum, relation, holds);
  } else if (op == Z3_OP_EQ && term_sort_kind(smt, term_arg(smt, formula, 0)) == Z3_BOOL_SORT) {
    Term a = term_arg(smt, formula, 0);
    Term b = term_arg(smt, formula, 1);
    assume_either(r, z, (Literal[]){{a, true}, {b, holds}, {a, false}, {b, !holds}}, 2, 2);
  }
}

void zone_assume(Smt *smt, Zone *z, Term formula) {
  assume(&(Reading){.smt = smt}, z, formula, true);
}

bool zone_implies(Smt *smt, const Zone *z, Term goal) {
  Sum sum = {0};
  Relation relation = RELATION_EQUAL;
  if (z->empty)
    return true;
  if (sum_read_comparison(smt, goal, &sum, &relation) && relation != RELATION_DISTINCT)
    return most_of_whole(z, sum) <= (relation == RELATION_BELOW ? -1 : 0) &&
           (relation != RELATION_EQUAL || most_of_whole(z, sum_negated(sum)) <= 0);
  Zone without = *z;
  assume(&(Reading){.smt = smt}, &without, goal, false);
  return without.empty;
}
