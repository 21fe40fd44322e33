/* Reads clauses as a functional program. Many a predicate is the graph of a function: one argument,
 * its *output*, is determined by the others. Any other may be a function to Booleans. */
#ifndef SOLVER_ENGINES_HORN_LEMMAS_RECOVER_H
#define SOLVER_ENGINES_HORN_LEMMAS_RECOVER_H

#include "solver/engines/horn/lemmas/reading.h"

typedef struct {
  Function *functions; /* by predicate */
  Equations equations; /* of the named functions, callees first */
  VECTOR(Goal) goals;
} Program;

/* With `trusting`, a function need not be proved to terminate. That will do for tests. */
Program recover_program(Smt *smt, const Horn *horn, bool trusting);

/* That the predicate holds of the arguments. */
Term recover_graph(Smt *smt, const Function *function, Terms args);

#endif
