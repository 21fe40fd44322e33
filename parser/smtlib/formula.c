#include "parser/smtlib/formula.h"

#include "logic/smt/loose.h"

enum { OCCURS_BOTH_WAYS = OCCURS_POSITIVELY | OCCURS_NEGATIVELY };

Term formula_quantify(Elaborator *e, bool universal, Terms variables, Term body) {
  return loose_bind(e->smt, universal ? LOOSE_FORALL : LOOSE_EXISTS, variables, body);
}

Term formula_finish(Elaborator *e, Term term) {
  return loose_to_z3(e->smt, term, &e->finished);
}

/* Occurrences. */

static const Predicate *predicate_of(Elaborator *e, Term term) {
  Symbol symbol = term_symbol(e->smt, term);
  return symbol ? map_get(&e->predicate_of, symbol) : NULL;
}

static unsigned flipped(unsigned occurrences) {
  return (occurrences & OCCURS_POSITIVELY ? OCCURS_NEGATIVELY : 0) |
         (occurrences & OCCURS_NEGATIVELY ? OCCURS_POSITIVELY : 0);
}

/* How the predicates of one argument occur in the application. */
static unsigned occurrences_through(Elaborator *e, Term term, unsigned index) {
  Smt *smt = e->smt;
  unsigned inner = formula_occurrences(e, term_arg(smt, term, index));
  if (!inner)
    return 0;
  Z3_decl_kind op = term_operator(smt, term);
  Term other = op == Z3_OP_EQ ? term_arg(smt, term, 1 - index) : term;
  if (op == Z3_OP_NOT || (op == Z3_OP_IMPLIES && index == 0) || term_is_false(smt, other))
    return flipped(inner);
  bool monotone = op == Z3_OP_AND || op == Z3_OP_OR || op == Z3_OP_IMPLIES ||
                  (op == Z3_OP_ITE && index > 0) || term_is_true(smt, other) ||
                  loose_kind(smt, term);
  return monotone ? inner : OCCURS_BOTH_WAYS;
}

unsigned formula_occurrences(Elaborator *e, Term term) {
  static const unsigned sets[] = {0, OCCURS_POSITIVELY, OCCURS_NEGATIVELY, OCCURS_BOTH_WAYS};
  Smt *smt = e->smt;
  const unsigned *known = map_get(&e->occurrences, term);
  if (known)
    return *known;
  unsigned found = predicate_of(e, term) ? OCCURS_POSITIVELY : 0;
  if (term_is_binder(smt, term))
    found = formula_occurrences(e, Z3_get_quantifier_body(smt->z3, term));
  for (unsigned i = 0, arity = term_arity(smt, term); i < arity; i++)
    found |= occurrences_through(e, term, i);
  map_put(&e->occurrences, term, &sets[found]);
  return found;
}

/* Shapes. Each function takes a formula without its `not`, and whether there was one. */

static Term signed_as(Smt *smt, Term formula, bool negated) {
  return negated ? term_not(smt, formula) : formula;
}

static Shape connective(Smt *smt, bool conjunction, Terms parts, bool negated) {
  Shape shape = {.kind = conjunction != negated ? SHAPE_AND : SHAPE_OR};
  EACH (i, parts)
    PUSH(smt->arena, shape.parts, signed_as(smt, parts.at[i], negated));
  return shape;
}

/* A binder that a statement has several times gets new variables each time that it is opened. */
static Shape open_binder(Elaborator *e, Term binder, bool negated) {
  Smt *smt = e->smt;
  bool universal = loose_kind(smt, binder) == LOOSE_FORALL;
  Terms variables = loose_variables(smt, binder);
  Term body = loose_body(smt, binder);
  bool fresh = true;
  EACH (i, variables)
    fresh &= map_add(&e->opened, variables.at[i]);
  if (!fresh) {
    Terms taken = variables;
    variables = smt_variables_like(smt, taken);
    body = term_substitute(smt, body, taken, variables);
    EACH (i, variables)
      map_add(&e->opened, variables.at[i]);
  }
  Shape shape = {universal != negated ? SHAPE_FORALL : SHAPE_EXISTS, .variables = variables};
  PUSH(smt->arena, shape.parts, signed_as(smt, body, negated));
  return shape;
}

static Shape case_split(Elaborator *e, Term condition, Term then, Term otherwise, bool negated) {
  Smt *smt = e->smt;
  Term if_so = term_or(smt, TERMS(term_not(smt, condition), signed_as(smt, then, negated)));
  Term if_not = term_or(smt, TERMS(condition, signed_as(smt, otherwise, negated)));
  return formula_shape(e, term_and(smt, TERMS(if_so, if_not)));
}

/* A formula with a predicate, as an argument of a function of the theories or of a predicate. */
typedef struct {
  Term formula, parent;
} Embedded;

/* An outermost one in the arguments of `term`; none under a `lambda`. */
static Embedded find_embedded(Elaborator *e, Term term) {
  for (unsigned i = 0; !loose_kind(e->smt, term) && i < term_arity(e->smt, term); i++) {
    Term arg = term_arg(e->smt, term, i);
    if (formula_occurrences(e, arg))
      return term_sort_kind(e->smt, arg) == Z3_BOOL_SORT ? (Embedded){arg, term}
                                                         : find_embedded(e, arg);
  }
  return (Embedded){0};
}

/* An `ite` loses the branch that is not taken, or the cases in that would be split for nothing. */
static Term in_case(Smt *smt, Term atom, Embedded inner, bool holds) {
  Term value = holds ? term_true(smt) : term_false(smt);
  if (term_operator(smt, inner.parent) != Z3_OP_ITE)
    return term_substitute(smt, atom, TERMS(inner.formula), TERMS(value));
  Term branch = term_arg(smt, inner.parent, holds ? 1 : 2);
  return term_substitute(smt, atom, TERMS(inner.formula, inner.parent), TERMS(value, branch));
}

static bool has_plain_arguments(Elaborator *e, Term term) {
  for (unsigned i = 0; i < term_arity(e->smt, term); i++)
    if (formula_occurrences(e, term_arg(e->smt, term, i)))
      return false;
  return true;
}

static Shape shape_of_atom(Elaborator *e, Term atom, bool negated) {
  Smt *smt = e->smt;
  if (has_plain_arguments(e, atom))
    return (Shape){negated ? SHAPE_NEGATED_CALL : SHAPE_CALL,
                   .call = {predicate_of(e, atom), term_args(smt, formula_finish(e, atom))}};
  Embedded inner = find_embedded(e, atom);
  if (!inner.formula)
    return (Shape){.kind = SHAPE_TANGLED};
  return case_split(e, inner.formula, in_case(smt, atom, inner, true),
                    in_case(smt, atom, inner, false), negated);
}

static Shape shape_of(Elaborator *e, Term formula, bool negated) {
  Smt *smt = e->smt;
  Z3_decl_kind op = term_operator(smt, formula);
  if (op == Z3_OP_NOT)
    return shape_of(e, term_arg(smt, formula, 0), !negated);
  if (term_is_binder(smt, formula))
    return shape_of(e, loose_from_z3(smt, formula), negated);
  if (loose_kind(smt, formula))
    return open_binder(e, formula, negated);
  if (predicate_of(e, formula))
    return shape_of_atom(e, formula, negated);
  Terms args = term_args(smt, formula);
  if (op == Z3_OP_AND || op == Z3_OP_OR)
    return connective(smt, op == Z3_OP_AND, args, negated);
  if (op == Z3_OP_IMPLIES)
    return connective(smt, false, TERMS(term_not(smt, args.at[0]), args.at[1]), negated);
  if (!formula_occurrences(e, formula))
    return (Shape){.kind = SHAPE_THEORY};
  if (op == Z3_OP_ITE)
    return case_split(e, args.at[0], args.at[1], args.at[2], negated);
  if ((op == Z3_OP_EQ || op == Z3_OP_XOR) && term_sort_kind(smt, args.at[0]) == Z3_BOOL_SORT)
    return case_split(e, args.at[0], args.at[1], term_not(smt, args.at[1]),
                      negated != (op == Z3_OP_XOR));
  return shape_of_atom(e, formula, negated);
}

Shape formula_shape(Elaborator *e, Term formula) {
  return shape_of(e, formula, false);
}
