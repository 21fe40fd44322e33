/* The strategy for linear arithmetic: one affine witness if there is one, and otherwise one for
 * each of several regions. The regions are cut by the goal's own conditions, and by comparisons. */
#include "logic/smt/equations.h"
#include "logic/smt/selection.h"
#include "qe/affine.h"

enum { MOST_PIECES = 24, MOST_COMPARED = 8, EFFORT = 1000000 };

typedef struct {
  Smt *smt;
  QeGoal goal;      /* for the chosen numbers; the chosen Booleans are signs of further ones */
  Terms basis;      /* the visible numbers */
  Terms conditions; /* atoms over the visible variables */
} Farkas;

static bool is_visible(Farkas *f, Term term, Terms invisible) {
  Terms variables = term_variables(f->smt, TERMS(term));
  return variables.count && !term_among(f->smt, variables, invisible).count;
}

static void survey(Farkas *f) {
  Smt *smt = f->smt;
  Terms invisible = {0};
  APPEND(smt->arena, invisible, f->goal.chosen);
  APPEND(smt->arena, invisible, f->goal.hidden);
  Terms subterms = term_subterms(smt, TERMS(f->goal.violation));
  EACH (i, subterms) {
    Term term = subterms.at[i];
    Z3_decl_kind op = term_operator(smt, term);
    bool compound = op == Z3_OP_ADD || op == Z3_OP_MUL || op == Z3_OP_TO_REAL || op == Z3_OP_ITE ||
                    op == Z3_OP_AND || op == Z3_OP_OR || op == Z3_OP_NOT;
    bool number = term_is_number(smt, term);
    if (!compound && (number || term_sort_kind(smt, term) == Z3_BOOL_SORT) &&
        is_visible(f, term, invisible))
      PUSH(smt->arena, *(number ? &f->basis : &f->conditions), term);
  }
  for (size_t i = 0; i < f->basis.count && i < MOST_COMPARED; i++) {
    Term x = f->basis.at[i];
    PUSH(smt->arena, f->conditions, Z3_mk_ge(smt->z3, x, Z3_mk_int(smt->z3, 0, term_sort(smt, x))));
    for (size_t k = 0; k < i; k++)
      if (term_sort(smt, x) == term_sort(smt, f->basis.at[k]))
        APPEND(smt->arena, f->conditions,
               TERMS(Z3_mk_le(smt->z3, x, f->basis.at[k]), Z3_mk_ge(smt->z3, x, f->basis.at[k])));
  }
}

/* The conditions as they are at some point that is not covered, if there is one. */
static Z3_lbool next_cell(Farkas *f, Prover *uncovered, Terms *cell) {
  Z3_lbool more = prover_check(uncovered, (Terms){0});
  *cell = (Terms){0};
  for (size_t i = 0; more == Z3_L_TRUE && i < f->conditions.count; i++) {
    Term condition = f->conditions.at[i];
    bool holds = term_is_true(f->smt, prover_value(uncovered, condition));
    PUSH(f->smt->arena, *cell, holds ? condition : term_not(f->smt, condition));
  }
  return more;
}

/* As much of the cell as the witnesses need. */
static Term region_of(Farkas *f, Terms witnesses, Terms cell) {
  Smt *smt = f->smt;
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, term_substitute(smt, f->goal.violation, f->goal.chosen, witnesses));
  Term region = term_and(smt, prover_minimize(&prover, cell));
  prover_release(&prover);
  return region;
}

static QeResult solve_piecewise(Farkas *f) {
  Smt *smt = f->smt;
  QeResult result = {QE_SUFFICIENT, .inhabited = term_false(smt)};
  Prover uncovered;
  prover_init(&uncovered, smt);
  Terms cell = {0};
  Z3_lbool more = Z3_L_TRUE;
  for (int piece = 0; piece < MOST_PIECES && (more = next_cell(f, &uncovered, &cell)) == Z3_L_TRUE;
       piece++) {
    Terms witnesses = affine_witnesses(smt, &f->goal, f->basis, term_and(smt, cell));
    Term region = witnesses.count ? region_of(f, witnesses, cell) : term_and(smt, cell);
    prover_assume(&uncovered, term_not(smt, region));
    if (!witnesses.count)
      continue;
    EACH (i, result.witnesses)
      witnesses.at[i] = Z3_mk_ite(smt->z3, region, witnesses.at[i], result.witnesses.at[i]);
    result.witnesses = witnesses;
    result.inhabited = term_or(smt, TERMS(result.inhabited, region));
  }
  prover_release(&uncovered);
  if (more == Z3_L_FALSE && smt_decide(smt, term_not(smt, result.inhabited)) == Z3_L_FALSE)
    result.inhabited = term_true(smt);
  return result;
}

/* Returns a term over the new chosen numbers for each of the goal's variables, or none if one of
 * them is neither a number nor a Boolean. */
static Terms choose_numbers(Farkas *f, const QeGoal *goal) {
  Smt *smt = f->smt;
  Terms meanings = {0};
  f->goal.hidden = goal->hidden;
  EACH (i, goal->chosen) {
    Term variable = goal->chosen.at[i];
    bool boolean = term_sort_kind(smt, variable) == Z3_BOOL_SORT;
    if (!boolean && !term_is_number(smt, variable))
      return (Terms){0};
    Term number = boolean ? smt_variable(smt, "sign", Z3_mk_real_sort(smt->z3)) : variable;
    PUSH(smt->arena, f->goal.chosen, number);
    PUSH(smt->arena, meanings,
         boolean ? Z3_mk_ge(smt->z3, number, Z3_mk_real(smt->z3, 0, 1)) : number);
  }
  f->goal.violation = term_substitute(smt, goal->violation, goal->chosen, meanings);
  equations_solve(smt, goal->hidden, &f->goal.violation);
  return meanings;
}

QeResult qe_farkas(Smt *smt, const QeGoal *goal) {
  Farkas f = {.smt = smt};
  Terms meanings = choose_numbers(&f, goal);
  QeResult result = {QE_SUFFICIENT, .inhabited = term_true(smt)};
  if (meanings.count && !term_has_binder(smt, f.goal.violation)) {
    survey(&f);
    result.witnesses = affine_witnesses(smt, &f.goal, f.basis, term_true(smt));
    if (!result.witnesses.count)
      result = solve_piecewise(&f);
  }
  if (result.witnesses.count) {
    result.witnesses =
        term_simplify_all(smt, term_substitute_all(smt, meanings, f.goal.chosen, result.witnesses));
  } else {
    result = (QeResult){QE_BLIND, .inhabited = term_true(smt)};
    EACH (i, goal->chosen)
      PUSH(smt->arena, result.witnesses, term_any_value(smt, term_sort(smt, goal->chosen.at[i])));
  }
  result.allowed = term_all_equal(smt, goal->chosen, result.witnesses);
  return result;
}
