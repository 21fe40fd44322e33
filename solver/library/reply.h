/* Carries out the commands of a script. */
#ifndef SOLVER_LIBRARY_REPLY_H
#define SOLVER_LIBRARY_REPLY_H

#include "solver/library/state.h"

EhcReply reply_to(Ehc *ehc, const Request *request);

/* The reply to bad text in `source`; or `unknown`, if the work was stopped. */
EhcReply reply_error(Ehc *ehc, const Source *source, const Diagnostic *error);

#endif
