/* Turns Spacer's hyper-resolution proof into a refutation. The proof has ground facts, but neither
 * our clauses nor values for their variables; one small query for each fact finds both. */
#ifndef SOLVER_ENGINES_HORN_SPACER_PROOF_H
#define SOLVER_ENGINES_HORN_SPACER_PROOF_H

#include "logic/problem/horn.h"

/* Returns false if some fact follows by no clause from its premises. */
bool spacer_read_proof(Smt *smt, const Horn *horn, Term proof, Refutation *refutation);

#endif
