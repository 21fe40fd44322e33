/* The file of the option "hints". Its text is read once, so it may be a pipe. Each check makes
 * terms of it anew, under the declarations then in force, and they go with its deputy. */
#ifndef SOLVER_API_HINT_FILE_H
#define SOLVER_API_HINT_FILE_H

#include "solver/api/state.h"

/* Does nothing without the option, or a second time. Returns false, with an error in
 * `ehc->hint_source`, if the file cannot be read. */
bool hint_file_fetch(Ehc *ehc, Diagnostic *error);

/* As driver_solve, with the file's hints added to the problem. The outcome's `text` has the
 * warnings on them. */
Outcome hint_file_solve(Ehc *ehc, Request request);

#endif
