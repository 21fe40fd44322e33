/* Prints replies: results on standard output, the rest on standard error. */
#ifndef SOLVER_CLI_OUTPUT_H
#define SOLVER_CLI_OUTPUT_H

#include "solver/api/include/ehc.h"

enum { STATUS_OK = 0, STATUS_NOT_PROVED = 1, STATUS_BAD_INPUT = 2 };

typedef struct {
  bool json, stats, fixpoint, quiet, emitting, checking;
  bool ehc; /* the input is .ehc */
} Output;

/* Prints and flushes the reply, and returns the exit status that it calls for. */
int output_reply(const Output *output, const EhcReply *reply);

void output_json_string(const char *string);

#endif
