/* Whether equations define their functions. Z3 believes whatever definition it is given, and one
 * such as `f(x) = f(x) + 1` would let it prove anything. */
#ifndef LOGIC_SMT_TERMINATION_H
#define LOGIC_SMT_TERMINATION_H

#include "logic/smt/recursion.h"

/* The equations that are in doubt, in their order. If there are none, all of them have a solution.
 *
 * No two may apply to the same call, and their constructors must be free to build distinct values.
 * Along each cycle of calls, some list of measures must shrink lexicographically, given the
 * conditions around the calls. A measure is the argument at one position, or the difference between
 * the sides of a comparison in those conditions. It shrinks from a constructed value to a part of
 * it, from a bit-vector to a smaller one, or from an integer that is not negative to a smaller one.
 */
Indices termination_doubts(const Recursion *recursion);

/* Whether a short search proves the goal from the condition. */
bool termination_follows(Smt *smt, Term condition, Term goal);

#endif
