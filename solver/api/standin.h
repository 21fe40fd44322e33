/* Stands in for Z3: a Horn problem is ours, and any other script goes to the linked Z3.
 *
 * The choice is made anew after each `reset`. Until it is made, Z3 answers. If we refuse a command,
 * Z3 takes over from our last reply. Whoever takes over is first told, in silence, of what is in
 * force. */
#ifndef SOLVER_API_STANDIN_H
#define SOLVER_API_STANDIN_H

#include "solver/api/include/ehc.h"

typedef struct Standin Standin;
typedef const EhcReply *Replier(Ehc *ehc);

/* Like ehc_next. `ours` gives the next reply to what the solver's `read` delivers. */
const EhcReply *standin_next(Ehc *ehc, Replier *ours);

/* Accepts NULL. */
void standin_free(Standin *standin);

#endif
