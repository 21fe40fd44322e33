/* The recursive functions of a model, and the lemmas about them. Z3 knows the functions only by
 * instances of their equations, and a lemma is proved by induction on its first parameter. */
#ifndef SOLVER_CHECK_THEORY_H
#define SOLVER_CHECK_THEORY_H

#include "logic/problem/witness.h"

/* Returns NULL if the functions are well defined and every lemma follows from those before it, and
 * otherwise an objection. */
const char *theory_check(Smt *smt, const Problem *problem, const Theory *theory);

/* The equations, split into cases, and the lemmas; each as a formula with triggers. */
typedef struct {
  Smt *smt;
  Map functions; /* Symbol -> Equation */
  VECTOR(struct Axiom) axioms;
} Axioms;

Axioms axioms_of(Smt *smt, Equations functions);
void axioms_add(Axioms *axioms, const Definition *lemma);

/* Those that speak only of the functions that the terms call, directly or not. */
Terms axioms_about(const Axioms *axioms, Terms terms);

/* One case of an induction: the goal must follow from the hypotheses, whatever its variables are.
 */
typedef struct {
  Terms hypotheses;
  Term goal;
} Obligation;
typedef VECTOR(Obligation) Obligations;

/* For a datatype there is one for each constructor, with the lemma assumed of its fields. An
 * integer has one for those up to 0, and one for the others, with the lemma assumed of the one
 * before. */
Obligations theory_obligations(const Axioms *axioms, const Definition *lemma);

/* Both make a short search, which is the same whenever they are asked the same. */
bool theory_proves(const Axioms *axioms, const Obligation *obligation);
bool theory_proves_by_induction(const Axioms *axioms, const Definition *lemma);

#endif
