/* In a model of an .ehc problem, a parameter may stand for a variable in scope, and its name says
 * which. `x` is the innermost variable of that name. `x^3` is the third variable, counting outwards
 * from the innermost; that is for one that is shadowed, or whose name SMT-LIB reserves. */
#ifndef PARSER_PRINT_SCOPE_H
#define PARSER_PRINT_SCOPE_H

#include "logic/problem/problem.h"

/* For each of the variables, which are in scope under `binder`: one that has such a name. */
Terms scope_parameters(Smt *smt, const Constraint *binder, Terms variables);

/* The variable under `binder` that a parameter of this name stands for, or NULL. */
Term scope_variable(Smt *smt, const Constraint *binder, const char *name);

#endif
