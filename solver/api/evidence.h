/* The file of the option "certificate". At any time it is absent, or proves the latest verdict. */
#ifndef SOLVER_API_EVIDENCE_H
#define SOLVER_API_EVIDENCE_H

#include "solver/api/state.h"

/* Removes the file, if the option is set. Returns false, with the error in `reply`, if it stays. */
bool evidence_withdraw(Ehc *ehc, EhcReply *reply);

/* As reply_to, for a request with a problem. It also writes the file. */
EhcReply evidence_reply_to(Ehc *ehc, const Request *request);

#endif
