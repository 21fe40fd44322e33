/* Output and exit statuses as Z3 has them. docs/z3.md describes the mode. */
#ifndef SOLVER_CLI_Z3_H
#define SOLVER_CLI_Z3_H

#include "solver/cli/output.h"

enum {
  Z3_STATUS_FAULTY = 1, /* a command has failed, but the others go on */
  Z3_STATUS_MEMORY = 101,
  Z3_STATUS_NO_FILE = 108,
  Z3_STATUS_USAGE = 109,
  Z3_STATUS_PARAMETER = 110
};

extern const char z3_introduction[];

/* From the line of ehc_version. */
void z3_print_version(const char *version);

/* Each prints and flushes, and returns the exit status that this calls for. */
int z3_print_reply(const EhcReply *reply);
int z3_print_timeout(void);

#endif
