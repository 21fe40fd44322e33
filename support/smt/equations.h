/* Removes variables that a formula defines by equations (the one-point rule). */
#ifndef SUPPORT_SMT_EQUATIONS_H
#define SUPPORT_SMT_EQUATIONS_H

#include "support/smt/term.h"

/* Looks among the conjuncts of `*formula` for equations, and Boolean literals, that define some of
 * `variables`. Returns a term for each of `variables`: its definition in terms of the undefined
 * ones, or the variable itself. `*formula` becomes its simplified instance under these terms, so
 * `exists variables. *formula` keeps its meaning. */
Terms equations_solve(Smt *smt, Terms variables, Term *formula);

#endif
