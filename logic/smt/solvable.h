/* Whether equations have a solution although their recursion may go on for ever. */
#ifndef LOGIC_SMT_SOLVABLE_H
#define LOGIC_SMT_SOLVABLE_H

#include "logic/smt/recursion.h"

/* True only if they have one. Each function has one equation, over variables. `domains` has a
 * formula over those for each, such that the recursion ends if it stops where they are false. */
bool solvable_without_ending(const Recursion *recursion, Terms domains);

#endif
