#include "logic/smt/differences.h"

#include "logic/smt/comparison.h"

#include <stdint.h>

/* base + offset, where the base of a numeral is `true` */
typedef struct {
  Term base;
  int64_t offset;
} Side;

static Side side_of(Smt *smt, Term term) {
  int number = 0;
  Z3_decl_kind op = term_operator(smt, term);
  if (op == Z3_OP_ANUM && Z3_get_numeral_int(smt->z3, term, &number))
    return (Side){term_true(smt), number};
  if ((op != Z3_OP_ADD && op != Z3_OP_SUB) || term_arity(smt, term) != 2 ||
      term_operator(smt, term_arg(smt, term, 1)) != Z3_OP_ANUM ||
      !Z3_get_numeral_int(smt->z3, term_arg(smt, term, 1), &number))
    return (Side){term, 0};
  Side side = side_of(smt, term_arg(smt, term, 0));
  side.offset += op == Z3_OP_ADD ? number : -(int64_t)number;
  return side;
}

/* left - right <= bound, because of `formula` */
typedef struct {
  Term left, right, formula;
  int64_t bound;
} Difference;
typedef VECTOR(Difference) Differences;

/* Returns false if the formula is no equation or inequality of integers, or is a negation. */
static bool add_differences(Smt *smt, Arena *arena, Term formula, Differences *list) {
  Comparison c;
  if (term_operator(smt, formula) == Z3_OP_NOT || !comparison_read(smt, formula, &c) ||
      c.relation == RELATION_DISTINCT || term_sort_kind(smt, c.left) != Z3_INT_SORT)
    return false;
  Side a = side_of(smt, c.left);
  Side b = side_of(smt, c.right);
  int64_t gap = c.relation == RELATION_BELOW;
  PUSH(arena, *list, (Difference){a.base, b.base, formula, b.offset - a.offset - gap});
  if (c.relation == RELATION_EQUAL)
    PUSH(arena, *list, (Difference){b.base, a.base, formula, a.offset - b.offset});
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
