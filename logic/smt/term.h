/* Building terms and taking them apart. Nothing here calls a solver, and every walk visits a
 * shared subterm once. */
#ifndef LOGIC_SMT_TERM_H
#define LOGIC_SMT_TERM_H

#include "logic/smt/smt.h"

/* A list of the given terms that lives until the end of the enclosing block. */
#define TERMS(...) \
  ((Terms){.at = (Term[]){__VA_ARGS__}, .count = sizeof((Term[]){__VA_ARGS__}) / sizeof(Term)})

/* Connectives. They fold `true`, `false` and double negation away, and do nothing cleverer. */
Term term_true(Smt *smt);
Term term_false(Smt *smt);
Term term_not(Smt *smt, Term formula);
Term term_and(Smt *smt, Terms formulas);
Term term_or(Smt *smt, Terms formulas);
Term term_equal(Smt *smt, Term left, Term right);
Term term_all_equal(Smt *smt, Terms left, Terms right);
Term term_exists(Smt *smt, Terms variables, Term body);
Term term_forall(Smt *smt, Terms variables, Term body);
Term term_apply(Smt *smt, Symbol symbol, Terms args);

/* Applies the uninterpreted function of this name that suits the arguments; see smt_symbol. */
Term term_apply_new(Smt *smt, Z3_symbol name, Terms args, Sort range);

/* Arithmetic. Nothing is folded. */
Term term_integer(Smt *smt, int64_t value);
Term term_plus(Smt *smt, Term left, Term right);
Term term_minus(Smt *smt, Term left, Term right);
Term term_times(Smt *smt, Term left, Term right);

/* One term that stands for a list, and has it as its arguments. */
Term term_tuple(Smt *smt, Terms terms);

/* `forall` with hints for its instantiation, each a term_tuple. Unusable ones are left out. */
Term term_triggered(Smt *smt, Terms variables, Term body, Terms triggers);

/* One and the same for terms that differ only in the names of these variables. */
Term term_shape(Smt *smt, Terms variables, Term term);

/* Some fixed value of the sort. */
Term term_any_value(Smt *smt, Sort sort);

Sort term_sort(Smt *smt, Term term);
Z3_sort_kind term_sort_kind(Smt *smt, Term term);
unsigned term_width(Smt *smt, Term word); /* of a bit-vector */
Sorts term_sorts(Smt *smt, Terms terms);
bool term_same_sorts(Smt *smt, Terms left, Terms right);

/* A quantifier or a bound variable has no symbol (NULL), no arguments and Z3_OP_INTERNAL. */
Symbol term_symbol(Smt *smt, Term term);
Z3_decl_kind term_operator(Smt *smt, Term term);
unsigned term_arity(Smt *smt, Term term);
Term term_arg(Smt *smt, Term term, unsigned index);
Terms term_args(Smt *smt, Term term);
bool term_is_number(Smt *smt, Term term);      /* of the sort Int or Real */
bool term_is_plain_array(Smt *smt, Term term); /* with one index */
bool term_is_atom(Smt *smt, Term term);        /* a Boolean variable, or a theory's relation */
bool term_is_true(Smt *smt, Term term);
bool term_is_false(Smt *smt, Term term);

/* The selector of one field of a constructor. */
Symbol term_selector(Smt *smt, Symbol constructor, unsigned field);

/* True of the values that Z3's models give to an uninterpreted sort. */
bool term_is_element(Smt *smt, Term term);

/* True of `forall`, `exists` and `lambda`. */
bool term_is_binder(Smt *smt, Term term);
bool term_is_exists(Smt *smt, Term term);

/* The variables that a binder was made from, and its body with `values` in their place. */
Terms term_bound_variables(Smt *smt, Term binder);
Term term_instantiate(Smt *smt, Term binder, Terms values);

/* Replaces all of `from` at once. */
Term term_substitute(Smt *smt, Term term, Terms from, Terms to);
Terms term_substitute_all(Smt *smt, Terms terms, Terms from, Terms to);

/* Replaces the keys of `values`, from the leaves up. The time does not depend on their number. */
Term term_replace(Smt *smt, Term term, const Map *values);

/* Z3's rewriter: an equivalent term, with ground subterms evaluated. */
Term term_simplify(Smt *smt, Term term);
Terms term_simplify_all(Smt *smt, Terms terms);

/* Splits a formula at `and`, and at the negations of `or` and `=>`. */
Terms term_conjuncts(Smt *smt, Term formula);

/* Every subterm of `roots` once, arguments first. Those under a binder may hold bound variables. */
Terms term_subterms(Smt *smt, Terms roots);

/* The free variables of `roots`, in order of first occurrence. */
Terms term_variables(Smt *smt, Terms roots);

/* Likewise, those for which term_is_element holds. */
Terms term_elements(Smt *smt, Terms roots);

/* Whether the term has a free variable, and all of them are in the set. */
bool term_is_over(Smt *smt, Term term, const Map *variables);

/* Rebuilds a term from the leaves up. `step` gets each application, with its arguments already
 * rebuilt and never with bound variables, and returns what stands for it. */
typedef Term TermStep(void *data, Term application);
Term term_rewrite(Smt *smt, Term term, TermStep *step, void *data);

bool term_has_binder(Smt *smt, Term term);

/* Whether one of them multiplies or divides by a number that is no numeral. */
bool term_is_nonlinear(Smt *smt, Terms terms);
bool term_is_nonlinear_step(Smt *smt, Term term); /* at its top */

/* Those of `terms` that are among `others`, and those that are not. */
Terms term_among(Smt *smt, Terms terms, Terms others);
Terms term_except(Smt *smt, Terms terms, Terms others);

/* The terms as a set, in the Smt's arena. */
Map term_set(Smt *smt, Terms terms);

#endif
