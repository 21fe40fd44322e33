/* Conjunctive predicate abstraction (Flanagan and Leino's Houdini, FME 2001). Every predicate
 * starts as all its candidates together, and loses those that some clause does not preserve. */
#ifndef SOLVER_ENGINES_HORN_HOUDINI_H
#define SOLVER_ENGINES_HORN_HOUDINI_H

#include "logic/problem/horn.h"

/* Leaves those that together are inductive, whatever the queries say. The candidates are by
 * predicate, and over the parameters that the model has. */
void houdini_weaken(Smt *smt, const Horn *horn, const Model *model, Terms *candidates);

#endif
