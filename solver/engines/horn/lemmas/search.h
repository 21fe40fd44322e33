/* Proves formulas about recursive functions by structural induction, with lemmas that are
 * conjectured from tests and proved the same way. After Claessen, Johansson, Rosén and Smallbone,
 * "Automating Inductive Proofs using Theory Exploration" (CADE 2013). */
#ifndef SOLVER_ENGINES_HORN_LEMMAS_SEARCH_H
#define SOLVER_ENGINES_HORN_LEMMAS_SEARCH_H

#include "logic/problem/witness.h"
#include "solver/engines/horn/lemmas/evaluate.h"
#include "solver/engines/run.h"

/* Gives the theory its lemmas, the goals among them. Returns false if some goal is not proved. */
bool search_for_lemmas(const Run *run, Evaluator *evaluator, Terms goals, Theory *theory);

#endif
