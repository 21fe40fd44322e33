/* Values for the variables of `exists`, found by following equations. */
#ifndef LOGIC_PROBLEM_UNIFY_H
#define LOGIC_PROBLEM_UNIFY_H

#include "logic/problem/witness.h"

/* The choices that equations suggest at once. Where they suggest none, `allowed` is NULL, or with
 * `guessing` any value is taken. */
Choice *unify_choices(Smt *smt, const Problem *problem, bool guessing);

#endif
