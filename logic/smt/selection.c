/* selection_select. Each variable has some candidate terms, and takes the first that keeps the
 * literals true in the model. So a poor candidate costs generality, and never truth. */
#include "logic/smt/selection.h"

#include "logic/gcd.h"
#include "logic/smt/comparison.h"
#include "logic/smt/equations.h"

enum { LONGEST_PERIOD = 1 << 20 };

typedef struct {
  Prover *prover;
  Smt *smt;
  Z3_context z3;
  Term variable;
  Sort sort;
  Map mentioning; /* the subterms of the literals that hold the variable */
  Terms candidates;
} Selection;

static bool mentions(Selection *s, Term term) {
  return map_get(&s->mentioning, term) != NULL;
}

static void mark_mentions(Selection *s, Terms literals) {
  Terms subterms = term_subterms(s->smt, literals);
  EACH (i, subterms) {
    Term term = subterms.at[i];
    bool found = term == s->variable ||
                 (term_is_binder(s->smt, term) && mentions(s, Z3_get_quantifier_body(s->z3, term)));
    for (unsigned k = 0; !found && k < term_arity(s->smt, term); k++)
      found = mentions(s, term_arg(s->smt, term, k));
    if (found)
      map_add(&s->mentioning, term);
  }
}

static Term number(Selection *s, long value) {
  return Z3_mk_int64(s->z3, value, s->sort);
}

/* Equations, in any theory. */

/* Adds what the variable must be if `side` is to equal `value`. */
static void invert(Selection *s, Term side, Term value) {
  Smt *smt = s->smt;
  if (side == s->variable)
    PUSH(smt->arena, s->candidates, value);
  for (unsigned i = 0; i < term_arity(smt, side); i++) {
    Term arg = term_arg(smt, side, i);
    Term isolated = mentions(s, arg) ? equations_isolate(smt, side, i, value) : NULL;
    if (isolated &&
        !term_among(smt, term_variables(smt, TERMS(isolated)), TERMS(s->variable)).count)
      invert(s, arg, isolated);
  }
}

/* A bit-vector that is compared with something may do as that, or as its neighbour. */
static void add_neighbours(Selection *s, Term side, Term bound) {
  Term one = Z3_mk_int(s->z3, 1, term_sort(s->smt, side));
  invert(s, side, bound);
  invert(s, side, Z3_mk_bvadd(s->z3, bound, one));
  invert(s, side, Z3_mk_bvsub(s->z3, bound, one));
}

static Term atom_of(Smt *smt, Term literal) {
  return term_operator(smt, literal) == Z3_OP_NOT ? term_arg(smt, literal, 0) : literal;
}

static void add_solutions(Selection *s, Terms literals, bool equations) {
  EACH (i, literals) {
    Term atom = atom_of(s->smt, literals.at[i]);
    for (unsigned k = 0; term_arity(s->smt, atom) == 2 && k < 2; k++) {
      Term side = term_arg(s->smt, atom, k);
      Term other = term_arg(s->smt, atom, 1 - k);
      if (!mentions(s, side) || mentions(s, other) ||
          term_sort(s->smt, side) != term_sort(s->smt, other))
        continue;
      if (equations && term_operator(s->smt, literals.at[i]) == Z3_OP_EQ)
        invert(s, side, other);
      else if (!equations && term_sort_kind(s->smt, side) == Z3_BV_SORT)
        add_neighbours(s, side, other);
    }
  }
}

/* Bounds, in arithmetic. */

/* slope * variable + rest, where the slope is a numeral; it is NULL if the term is not so. */
typedef struct {
  Term slope, rest;
} Line;

static Line as_line(Selection *s, Term term) {
  Smt *smt = s->smt;
  Term rest = term_substitute(smt, term, TERMS(s->variable), TERMS(number(s, 0)));
  Term at_one = term_substitute(smt, term, TERMS(s->variable), TERMS(number(s, 1)));
  Term slope = term_simplify(smt, term_minus(s->smt, at_one, rest));
  return (Line){Z3_is_numeral_ast(s->z3, slope) ? slope : NULL, rest};
}

/* The positive numeral by which a `div` or `mod` divides, or 0. */
static long divisor_of(Selection *s, Term term) {
  Z3_decl_kind op = term_operator(s->smt, term);
  int divisor = 0;
  return (op == Z3_OP_IDIV || op == Z3_OP_MOD) &&
                 Z3_is_numeral_ast(s->z3, term_arg(s->smt, term, 1)) &&
                 Z3_get_numeral_int(s->z3, term_arg(s->smt, term, 1), &divisor) && divisor > 0
             ? divisor
             : 0;
}

static long least_common_multiple(long a, long b) {
  return a / gcd_of(a, b) * b;
}

/* A step of the variable that moves every dividend by a multiple of its divisor. */
static long period_of(Selection *s, Term term, Map *known) {
  if (!mentions(s, term))
    return 1;
  long *period = map_get(known, term);
  if (!period) {
    period = NEW(known->arena, long);
    *period = 1;
    for (unsigned i = 0; i < term_arity(s->smt, term) && *period <= LONGEST_PERIOD; i++)
      *period = least_common_multiple(*period, period_of(s, term_arg(s->smt, term, i), known));
    if (*period <= LONGEST_PERIOD && divisor_of(s, term))
      *period *= divisor_of(s, term);
    map_put(known, term, period);
  }
  return *period > LONGEST_PERIOD ? 1 : *period;
}

/* Takes the variable out of a dividend in which its slope is a multiple of the divisor. */
static Term divide_through(void *selection, Term term) {
  Selection *s = selection;
  Line line = divisor_of(s, term) ? as_line(s, term_arg(s->smt, term, 0)) : (Line){0};
  if (!line.slope)
    return term;
  Term divisor = term_arg(s->smt, term, 1);
  if (term_operator(s->smt, term) == Z3_OP_MOD)
    return Z3_mk_mod(s->z3, line.rest, divisor);
  Term slope = term_simplify(s->smt, Z3_mk_div(s->z3, line.slope, divisor));
  return term_plus(s->smt, term_times(s->smt, slope, s->variable),
                   Z3_mk_div(s->z3, line.rest, divisor));
}

typedef struct {
  Term exact, lower, upper; /* the tightest in the model, or NULL */
  bool lower_is_strict, upper_is_strict;
} Bounds;

static void tighten(Selection *s, Term *bound, bool *is_strict, Term candidate, bool strict,
                    bool lower) {
  if (*bound && !prover_holds(s->prover, (lower ? Z3_mk_gt : Z3_mk_lt)(s->z3, candidate, *bound)) &&
      !(strict && prover_holds(s->prover, Z3_mk_eq(s->z3, candidate, *bound))))
    return;
  *bound = candidate;
  *is_strict = strict;
}

/* Records that `difference` is at most zero, below it, or exactly it. */
static void add_bound(Selection *s, Bounds *bounds, Term difference, bool strict, bool exact) {
  bool integer = Z3_get_sort_kind(s->z3, s->sort) == Z3_INT_SORT;
  Line line =
      as_line(s, integer && strict ? term_plus(s->smt, difference, number(s, 1)) : difference);
  if (!line.slope || line.slope == number(s, 0))
    return;
  bool lower = prover_holds(s->prover, Z3_mk_lt(s->z3, line.slope, number(s, 0)));
  Term size = term_simplify(s->smt, lower ? Z3_mk_unary_minus(s->z3, line.slope) : line.slope);
  Term rest = lower ? line.rest : Z3_mk_unary_minus(s->z3, line.rest);
  if (integer && lower)
    rest = term_plus(s->smt, rest, term_minus(s->smt, size, number(s, 1))); /* to round up */
  Term bound = size == number(s, 1) ? rest : Z3_mk_div(s->z3, rest, size);
  if (exact && (!bounds->exact || size == number(s, 1)))
    bounds->exact = bound;
  else if (lower)
    tighten(s, &bounds->lower, &bounds->lower_is_strict, bound, strict && !integer, true);
  else
    tighten(s, &bounds->upper, &bounds->upper_is_strict, bound, strict && !integer, false);
}

/* `stretched` is the literal with a stretched variable. A disequation counts as the strict
 * inequality that holds in the model. */
static void add_literal(Selection *s, Bounds *bounds, Term literal, Term stretched) {
  Comparison c;
  Comparison linear;
  if (!comparison_read(s->smt, literal, &c) || term_sort(s->smt, c.left) != s->sort ||
      !comparison_read(s->smt, stretched, &linear))
    return;
  bool ascending = c.relation == RELATION_AT_MOST || c.relation == RELATION_BELOW ||
                   prover_holds(s->prover, Z3_mk_lt(s->z3, c.left, c.right));
  Term difference = ascending ? term_minus(s->smt, linear.left, linear.right)
                              : term_minus(s->smt, linear.right, linear.left);
  add_bound(s, bounds, difference, c.relation == RELATION_BELOW || c.relation == RELATION_DISTINCT,
            c.relation == RELATION_EQUAL);
}

static Term within(Selection *s, const Bounds *b) {
  if (b->exact)
    return b->exact;
  if (b->lower && !b->lower_is_strict)
    return b->lower;
  if (b->upper && !b->upper_is_strict)
    return b->upper;
  if (b->lower && b->upper)
    return Z3_mk_div(s->z3, term_plus(s->smt, b->lower, b->upper), number(s, 2));
  if (b->lower)
    return term_plus(s->smt, b->lower, number(s, 1));
  return b->upper ? term_minus(s->smt, b->upper, number(s, 1)) : number(s, 0);
}

/* An integer is written as period * variable + residue, which makes the literals linear. */
static void add_by_bounds(Selection *s, Terms literals) {
  Smt *smt = s->smt;
  bool integer = Z3_get_sort_kind(s->z3, s->sort) == Z3_INT_SORT;
  long period =
      integer ? period_of(s, term_and(smt, literals), &(Map){.arena = s->mentioning.arena}) : 1;
  Term stretched = s->variable;
  if (period > 1) {
    Term residue = prover_value(s->prover, Z3_mk_mod(s->z3, s->variable, number(s, period)));
    stretched = term_plus(s->smt, term_times(s->smt, number(s, period), s->variable), residue);
  }
  Bounds bounds = {0};
  EACH (i, literals) {
    Term linear = term_substitute(smt, literals.at[i], TERMS(s->variable), TERMS(stretched));
    add_literal(s, &bounds, literals.at[i],
                period > 1 ? term_rewrite(smt, linear, divide_through, s) : linear);
  }
  PUSH(smt->arena, s->candidates,
       term_substitute(smt, stretched, TERMS(s->variable), TERMS(within(s, &bounds))));
}

static Term select_one(Prover *prover, Terms all_literals, Term variable) {
  Smt *smt = prover->smt;
  Arena scratch = {0};
  Selection s = {
      prover, smt, smt->z3, variable, term_sort(smt, variable), .mentioning.arena = &scratch};
  mark_mentions(&s, all_literals);
  Terms literals = {0};
  EACH (i, all_literals)
    if (mentions(&s, all_literals.at[i]))
      PUSH(smt->arena, literals, all_literals.at[i]);
  add_solutions(&s, literals, true);
  size_t equations = s.candidates.count;
  Z3_sort_kind kind = term_sort_kind(smt, variable);
  if ((kind == Z3_INT_SORT || kind == Z3_REAL_SORT) && !equations) {
    Term conjunction = term_and(smt, literals);
    mark_mentions(&s, TERMS(conjunction));
    add_by_bounds(&s, literals);
  }
  add_solutions(&s, literals, false);
  Term chosen = NULL;
  for (size_t i = 0; !chosen && i < s.candidates.count; i++)
    if (prover_holds(prover, term_substitute(smt, term_and(smt, literals), TERMS(variable),
                                             TERMS(s.candidates.at[i]))))
      chosen = term_simplify(smt, s.candidates.at[i]);
  arena_release(&scratch);
  return chosen ? chosen : prover_value(prover, variable);
}

Terms selection_select(Prover *prover, Term *formula, Terms variables) {
  Smt *smt = prover->smt;
  Terms terms = {0};
  APPEND(smt->arena, terms, variables);
  Terms literals = selection_implicant(prover, *formula);
  for (size_t i = variables.count; i-- > 0;) {
    Terms variable = TERMS(variables.at[i]);
    Terms chosen = TERMS(select_one(prover, literals, variables.at[i]));
    literals = term_substitute_all(smt, literals, variable, chosen);
    terms = term_substitute_all(smt, terms, variable, chosen);
  }
  *formula = term_simplify(smt, term_and(smt, literals));
  return term_simplify_all(smt, terms);
}
