/* Sets of tuples that are known to be derivable, and the refutations that they stand for. */
#ifndef SOLVER_ENGINES_HORN_FACTS_H
#define SOLVER_ENGINES_HORN_FACTS_H

#include "logic/problem/rules.h"

typedef struct Fact Fact;
typedef VECTOR(const Fact *) Facts;

/* The rule derives every tuple that satisfies `formula` from some tuples of the `premises`. */
struct Fact {
  Term formula; /* over the parameters of the rule's head */
  const Rule *rule;
  Facts premises;
};

/* Finds values for the steps behind a fact about the goal. VERDICT_UNKNOWN if Z3 gives up. */
Witness facts_refute(const Rules *rules, const Fact *failure);

#endif
