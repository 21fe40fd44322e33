/* What the user guesses of a problem's model. None of it is trusted, and none changes what the
 * problem means. */
#ifndef LOGIC_PROBLEM_HINTS_H
#define LOGIC_PROBLEM_HINTS_H

#include "logic/problem/witness.h"

typedef struct Hints {
  /* Candidates, any number for a predicate. Each has that predicate's own symbol, and neither calls
   * nor locals. */
  Definitions invariants;
  Folds folds;           /* the recursive functions that they use */
  const Choice *choices; /* by `exists`, or NULL; one without witnesses is no hint */
  Definitions functions; /* all the declared functions that are the solver's to choose, or none */
  Theory theory;         /* if it has functions, the invariants are about them */
  bool sifted;           /* the invariants are those that an earlier try has left */
} Hints;

#endif
