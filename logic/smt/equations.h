/* Solves equations for variables. */
#ifndef LOGIC_SMT_EQUATIONS_H
#define LOGIC_SMT_EQUATIONS_H

#include "logic/smt/term.h"

/* The one-point rule. Looks among the conjuncts of `*formula` for equations, and Boolean literals,
 * that define some of `variables`. Returns a term for each of `variables`: its definition in terms
 * of the undefined ones, or the variable itself. `*formula` becomes its simplified instance under
 * these terms, so `exists variables. *formula` keeps its meaning. */
Terms equations_solve(Smt *smt, Terms variables, Term *formula);

/* What one argument of `term` must be if the term is to equal `value`, over the value and the other
 * arguments. NULL unless the function is one that can be undone, such as a sum or a constructor. */
Term equations_isolate(Smt *smt, Term term, unsigned index, Term value);

#endif
