/* Answers the requests of a script that have a problem, one after the other. */
#ifndef SOLVER_DRIVER_DRIVER_H
#define SOLVER_DRIVER_DRIVER_H

#include "parser/reader/request.h"
#include "solver/driver/claims.h"
#include "solver/driver/hinting.h"
#include "solver/driver/review.h"

/* Set `portfolio.run`, and zero the rest. */
typedef struct {
  Portfolio portfolio;
  Answer answer;        /* to the latest problem */
  const char *withheld; /* why its witness cannot be shown, or NULL */
  Hinting *hinting;     /* if the hints gave that answer, or NULL */
} Driver;

typedef struct {
  const char *unknown, *lambda; /* in the syntax that Flux reads */
  bool cut;
} Solution;

/* All of it is plain data in the Smt's arena. */
typedef struct {
  Answer answer;
  Diagnostic error;    /* if it has a message, the problem is refused instead */
  bool error_in_hints; /* its place is in their file */
  FailedClaims failures;
  VECTOR(Solution) solutions; /* with the options "fixpoint" and "json" */
  const char *note;           /* on how the input could be made to hold, or NULL */
  Validity validity;          /* from driver_check */
  const char *text;           /* what the caller's own part of the work has to say */
} Outcome;

/* For a REQUEST_CHECK or a REQUEST_QUERY. With `every_claim`, as for .ehc, all that fail are
 * listed. */
Outcome driver_solve(Driver *driver, const Request *request, bool every_claim);

/* For a witness from outside: the outcome has its validity, and no verdict. */
Outcome driver_check(Driver *driver, const Problem *problem, const Exhibit *exhibit);

/* The reason of an outcome without a verdict, and a line for each claim that is left open and has a
 * place in a program. If the outcome lists no failure, all are open. */
const char *driver_list_open(Arena *arena, const Problem *problem, const Outcome *outcome);

/* Gives `driver->answer` its witness. Returns NULL, or why there is none. */
const char *driver_explain(Driver *driver);

/* Ends every worker. */
void driver_release(Driver *driver);

#endif
