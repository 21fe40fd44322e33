/* Loose binders: quantifiers and lambdas whose variables stay as they are in the body.
 *
 * Z3 numbers bound variables from the inside out, so to make one of its binders, or to open it, is
 * to copy the body. In a nest that takes quadratic time. A loose binder is made and opened at no
 * cost, and a whole nest is converted, either way, in one pass.
 *
 * To Z3 a loose binder is an application of some unknown function, so none may reach a solver. */
#ifndef LOGIC_SMT_LOOSE_H
#define LOGIC_SMT_LOOSE_H

#include "logic/smt/smt.h"

typedef enum { LOOSE_NONE, LOOSE_FORALL, LOOSE_EXISTS, LOOSE_LAMBDA } LooseKind;

/* Just the body, if there are no variables or a quantifier's body is `true` or `false`. */
Term loose_bind(Smt *smt, LooseKind kind, Terms variables, Term body);

/* LOOSE_NONE for any other term. The rest take a loose binder apart. */
LooseKind loose_kind(Smt *smt, Term term);
const char *loose_word(Smt *smt, Term binder); /* as in SMT-LIB */
Terms loose_variables(Smt *smt, Term binder);
Term loose_body(Smt *smt, Term binder);

/* Makes Z3's binders loose, over new variables, and drops their triggers. */
Term loose_from_z3(Smt *smt, Term term);

/* Makes loose binders Z3's. Requires that none is inside one of Z3's, and that their variables are
 * neither free in `term` nor bound again within their scope. `known` is a cache between calls. */
Term loose_to_z3(Smt *smt, Term term, Map *known);

#endif
