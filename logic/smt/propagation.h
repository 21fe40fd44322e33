/* Reasoning without search: Z3 solves the equations among the conjuncts, and rewrites the rest by
 * what is then known. On a long row of assignments that is many times faster than a solver. */
#ifndef LOGIC_SMT_PROPAGATION_H
#define LOGIC_SMT_PROPAGATION_H

#include "logic/smt/term.h"

/* A formula that is satisfiable just if this one is. */
Term propagation_reduce(Smt *smt, Term formula);

#endif
