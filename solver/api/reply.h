/* Carries out the commands of a script. */
#ifndef SOLVER_API_REPLY_H
#define SOLVER_API_REPLY_H

#include "solver/api/state.h"

EhcReply reply_to(Ehc *ehc, const Request *request);

/* All of a reply but its verdict, the engine and the witness. */
EhcReply reply_of(Ehc *ehc, const Problem *problem, const Outcome *outcome);

/* For EhcReply.remarks: the warnings of both, and then the outcome's note. */
const char *reply_remarks(Ehc *ehc, const Problem *problem, const Outcome *outcome);

/* The reply to bad text in `source`; or `unknown`, if the work was stopped. */
EhcReply reply_error(Ehc *ehc, const Source *source, const Diagnostic *error);

#endif
