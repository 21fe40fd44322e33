/* Flux makes several predicates of one unknown over several values: k0(x, y, c), k1(y, c). They are
 * always called together, so the strongest solution of the first says all that the others can. */
#ifndef LOGIC_PROBLEM_CHAIN_H
#define LOGIC_PROBLEM_CHAIN_H

#include "logic/problem/problem.h"

/* By predicate: the index of the first of its chain, which for most is their own. One predicate
 * follows another if their calls come in pairs, side by side among the heads or in a binder, and
 * it has the last of the other's arguments. */
size_t *chain_leaders(Smt *smt, const Problem *problem);

#endif
