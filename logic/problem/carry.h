/* Witnesses on their way between processes; see logic/smt/carry.h. Both sides have the problem. */
#ifndef LOGIC_PROBLEM_CARRY_H
#define LOGIC_PROBLEM_CARRY_H

#include "logic/problem/witness.h"
#include "logic/smt/carry.h"

/* To read one, start from a zeroed one. */
void definition_carry(Carrier *carrier, Definition *definition);
void model_carry(Carrier *carrier, const Problem *problem, Model *model);
void witness_carry(Carrier *carrier, const Problem *problem, Witness *witness);

#endif
