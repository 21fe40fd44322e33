#include "logic/smt/differences.h"

#include "logic/smt/sum.h"

#include <stdlib.h>

/* left - right <= bound, because of `formula` */
typedef struct {
  Term left, right, formula;
  int64_t bound;
} Difference;
typedef VECTOR(Difference) Differences;

/* Returns false unless the formula is an equation or an inequality of that form, where `true` may
 * stand for zero on either side. */
static bool add_differences(Smt *smt, Arena *arena, Term formula, Differences *list) {
  Sum sum;
  Relation relation = RELATION_DISTINCT;
  if (!sum_read_comparison(smt, formula, &sum, &relation) || relation == RELATION_DISTINCT)
    return false;
  Term zero = term_true(smt);
  Term sides[] = {zero, zero};
  for (unsigned i = 0; i < sum.count; i++) {
    if (llabs(sum.factors[i]) != 1 || sides[sum.factors[i] < 0] != zero)
      return false;
    sides[sum.factors[i] < 0] = sum.terms[i];
  }
  PUSH(arena, *list,
       (Difference){sides[0], sides[1], formula, -sum.constant - (relation == RELATION_BELOW)});
  if (relation == RELATION_EQUAL)
    PUSH(arena, *list, (Difference){sides[1], sides[0], formula, sum.constant});
  return true;
}

/* The row of a table that is keyed on two terms. */
static Map *row_of(Map *table, Term key) {
  if (!map_get(table, key)) {
    Map *row = NEW(table->arena, Map);
    row->arena = table->arena;
    map_put(table, key, row);
  }
  return map_get(table, key);
}

Term differences_conjoin(Smt *smt, Terms formulas) {
  Arena scratch = {0};
  Terms kept = {0};
  Differences all = {0};
  EACH (i, formulas)
    if (formulas.at[i] && !add_differences(smt, &scratch, formulas.at[i], &all))
      PUSH(&scratch, kept, formulas.at[i]);
  Map tightest = {.arena = &scratch};
  EACH (i, all) {
    const Difference *known = map_get(row_of(&tightest, all.at[i].left), all.at[i].right);
    if (!known || all.at[i].bound < known->bound)
      map_put(row_of(&tightest, all.at[i].left), all.at[i].right, &all.at[i]);
  }
  EACH (i, all)
    if (map_get(row_of(&tightest, all.at[i].left), all.at[i].right) == &all.at[i] &&
        (!kept.count || LAST(kept) != all.at[i].formula))
      PUSH(&scratch, kept, all.at[i].formula);
  Term conjunction = term_and(smt, kept);
  arena_release(&scratch);
  return conjunction;
}
