#include "support/smt/differences.h"

#include "support/smt/term.h"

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

/* The formula that gives the least bound on the difference of two bases. */
typedef struct {
  Term formula;
  int64_t bound;
} Tightest;

typedef struct {
  Arena scratch;
  Map tightest; /* left base -> right base -> Tightest */
  VECTOR(Tightest *) all;
} Table;

static void note_at_most(Table *t, Side left, Side right, int64_t gap, Term formula) {
  Map *row = map_get(&t->tightest, left.base);
  if (!row) {
    map_put(&t->tightest, left.base, row = NEW(&t->scratch, Map));
    row->arena = &t->scratch;
  }
  int64_t bound = right.offset - left.offset - gap;
  Tightest *known = map_get(row, right.base);
  if (!known) {
    map_put(row, right.base, known = NEW(&t->scratch, Tightest));
    PUSH(&t->scratch, t->all, known);
  }
  if (!known->formula || bound < known->bound)
    *known = (Tightest){formula, bound};
}

/* Returns false if the formula is no comparison of integers. */
static bool note(Smt *smt, Table *t, Term formula) {
  Z3_decl_kind op = term_operator(smt, formula);
  bool comparison =
      op == Z3_OP_EQ || op == Z3_OP_LE || op == Z3_OP_LT || op == Z3_OP_GE || op == Z3_OP_GT;
  if (!comparison || term_sort_kind(smt, term_arg(smt, formula, 0)) != Z3_INT_SORT)
    return false;
  Side first = side_of(smt, term_arg(smt, formula, 0));
  Side second = side_of(smt, term_arg(smt, formula, 1));
  int64_t gap = op == Z3_OP_LT || op == Z3_OP_GT;
  if (op != Z3_OP_GE && op != Z3_OP_GT)
    note_at_most(t, first, second, gap, formula);
  if (op != Z3_OP_LE && op != Z3_OP_LT)
    note_at_most(t, second, first, gap, formula);
  return true;
}

Term differences_conjoin(Smt *smt, Terms formulas) {
  Table t = {.tightest.arena = &t.scratch};
  Map seen = {.arena = &t.scratch};
  Terms kept = {0};
  EACH (i, formulas)
    if (formulas.at[i] && !note(smt, &t, formulas.at[i]))
      PUSH(&t.scratch, kept, formulas.at[i]);
  EACH (i, t.all)
    if (map_add(&seen, t.all.at[i]->formula))
      PUSH(&t.scratch, kept, t.all.at[i]->formula);
  Term conjunction = term_and(smt, kept);
  arena_release(&t.scratch);
  return conjunction;
}
