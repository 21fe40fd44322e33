/* What an input asks of a solver. */
#ifndef PARSER_READER_REQUEST_H
#define PARSER_READER_REQUEST_H

#include "logic/problem/problem.h"

typedef enum {
  REQUEST_CHECK,  /* `check-sat`, or a whole .ehc input: solve `problem` */
  REQUEST_QUERY,  /* `query`: solve `problem`, which is unsatisfiable if the query is reachable */
  REQUEST_UNREAD, /* either, when a limit, the reason `text`, has kept the commands in force from
                     being read */
  REQUEST_MODEL,  /* `get-model`, with nothing asserted, declared or popped since the last check */
  REQUEST_PROOF,  /* `get-proof`, likewise */
  REQUEST_VALUES, /* `get-value` or `eval`, likewise: evaluate `probes` in the model */
  REQUEST_REASON, /* `(get-info :reason-unknown)` */
  REQUEST_PRINT,  /* show the line `text`: `echo`, `get-info`, `success`, `unsupported` */
  REQUEST_END,    /* `exit`, or the end of an input that asked something */
  REQUEST_ERROR   /* bad input, described by `error` */
} RequestKind;

typedef struct {
  Term term;
  Terms parameters;  /* if the value is to be a function of these */
  const char *label; /* for `get-value`: the term as it was written */
} Probe;
typedef VECTOR(Probe) Probes;

typedef struct {
  RequestKind kind;
  Position position;
  const Problem *problem; /* indexed, and valid until the next check or query */
  double timeout;         /* seconds for this problem, from `(set-option :timeout ...)`, or 0 */
  bool sets_rlimit;       /* by `(set-option :rlimit ...)` */
  unsigned rlimit;        /* if so; 0 for no limit */
  bool wants_model, wants_refutation; /* the script asks for them with the verdict */
  Probes probes;
  const char *text;
  Diagnostic error;
  Diagnostic if_unsat; /* has a message if Z3 reads the script as a weaker problem */
} Request;

#endif
