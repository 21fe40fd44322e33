/* Well-scoped congruence closure: the terms that equations make equal to a given one, and that
 * avoid the variables out of scope. Every function is read as uninterpreted, except that selectors
 * undo constructors. A closure lives in the Smt's arena. */
#ifndef QE_CLOSURE_H
#define QE_CLOSURE_H

#include "logic/smt/term.h"

typedef struct Closure Closure;

/* The closure of every equation in `formula`, whatever its polarity. */
Closure *closure_new(Smt *smt, Term formula, Terms out_of_scope);

/* The well-scoped terms that are equal to `term`. */
Terms closure_equals(Closure *closure, Term term);

#endif
