/* The command line, in the three modes: ours, liquid-fixpoint's and Z3's. */
#ifndef SOLVER_CLI_ARGUMENTS_H
#define SOLVER_CLI_ARGUMENTS_H

#include "solver/api/include/ehc.h"

/* What it says besides the options of the solver. */
typedef struct {
  const char *path;    /* NULL for standard input */
  double hard_timeout; /* in Z3's mode, seconds until the program ends; or 0 */
  bool finished;       /* help or an error has been printed, and nothing is left to do */
  int status;          /* then, that of the exit */
} Arguments;

/* Sets the solver's options. `argv` starts with the program's name, unless it is empty. */
Arguments arguments_read(Ehc *ehc, char **argv);

#endif
