/* A witness as JSON; docs/json.md describes it. It is made from the witness's text, so the two
 * always agree. */
#ifndef SOLVER_API_DATA_H
#define SOLVER_API_DATA_H

#include "solver/api/include/ehc.h"
#include "support/arena.h"

/* Sets the reply's `model_data` or `counterexample_data`, in `arena`. It does nothing if `witness`
 * is NULL, or is text of another kind. */
void data_add(EhcReply *reply, const char *witness, Arena *arena);

#endif
