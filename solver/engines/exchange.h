/* Invariants that workers find for one system of clauses, and pass to each other. They are not
 * trusted: whoever uses them puts them in its model, which is checked like any other. */
#ifndef SOLVER_ENGINES_EXCHANGE_H
#define SOLVER_ENGINES_EXCHANGE_H

#include "logic/problem/horn.h"
#include "support/board.h"

/* A reader of the offers. All workers that use a board have the same clauses. */
typedef struct Exchange {
  Board *board;
  size_t taken; /* posts */
} Exchange;

/* The model must satisfy every clause but the queries, and have neither calls nor locals. */
void exchange_offer(Board *board, Smt *smt, const Horn *horn, const Model *invariants);

/* The next offer, by predicate, over the parameters that `model` has. NULL if there is none yet,
 * or no exchange. */
const Term *exchange_take(Exchange *exchange, Smt *smt, const Horn *horn, const Model *model);

#endif
