/* Z3's parameters, written as `name=value` words with spaces between. */
#ifndef LOGIC_SMT_TUNING_H
#define LOGIC_SMT_TUNING_H

#include "logic/smt/prover.h"

/* The caller owns one reference to the result. */
Z3_params tuning_parse(Smt *smt, const char *words);

void tuning_set(Prover *prover, const char *words);

/* Before the first assumption. Z3's older simplex is quicker on very small queries and on integers
 * that come from bit-vectors, but weak on products and on long chains. */
void tuning_use_old_simplex(Prover *prover);

/* As prover_init, for an engine that will put many similar queries. */
void tuning_start_prover(Prover *prover, Smt *smt);

/* Makes a solver better at linear arithmetic with many cases, and worse at quantifiers. */
#define TUNING_FOR_CASES "arith.solver=2 relevancy=0"

/* The number that `words` give to `name`, or else `otherwise`. */
unsigned long tuning_number(const char *words, const char *name, unsigned long otherwise);

#endif
