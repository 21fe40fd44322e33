/* Carries out the commands of a script. */
#ifndef SOLVER_API_REPLY_H
#define SOLVER_API_REPLY_H

#include "solver/api/state.h"

EhcReply reply_to(Ehc *ehc, const Request *request);

/* All of a reply but its verdict, the engine and the witness. */
EhcReply reply_of(Ehc *ehc, const Problem *problem, const Outcome *outcome);

/* For EhcReply.remarks: the problem's doubts, and then `note`, unless that is NULL. */
const char *reply_remarks(Ehc *ehc, const Problem *problem, const char *note);

/* The reply to bad text in `source`; or `unknown`, if the work was stopped. */
EhcReply reply_error(Ehc *ehc, const Source *source, const Diagnostic *error);

#endif
