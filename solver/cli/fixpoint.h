/* Replies as liquid-fixpoint prints them. docs/fixpoint.md describes the protocol. */
#ifndef SOLVER_CLI_FIXPOINT_H
#define SOLVER_CLI_FIXPOINT_H

#include "solver/cli/output.h"

/* Returns the exit status. */
int fixpoint_print(const Output *output, const EhcReply *reply);

#endif
