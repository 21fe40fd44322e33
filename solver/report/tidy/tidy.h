/* The steps of report_polish_model. Each leaves alone what it cannot afford. A definition is
 * *plain* if it has neither calls nor locals. */
#ifndef SOLVER_REPORT_TIDY_TIDY_H
#define SOLVER_REPORT_TIDY_TIDY_H

#include "logic/problem/witness.h"

/* Replaces definitions by weaker ones that are plain, and still satisfy the clauses. */
void tidy_weaken(Smt *smt, const Problem *problem, Model *model);

/* Replaces definitions by equivalent ones that are plain. */
void tidy_project(Smt *smt, const Problem *problem, Model *model);

/* An equivalent formula, with `not` only before atoms, and comparisons as people write them. */
Term tidy_reword(Smt *smt, Term formula);

/* Rewords the plain definitions, and drops each part of one that the rest makes redundant. */
void tidy_shorten(Smt *smt, const Problem *problem, Model *model);

#endif
