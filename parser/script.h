/* An input of any dialect, as the requests that it makes of a solver. Declarations, assertions,
 * `push` and `pop` are carried out here and are not requests. */
#ifndef PARSER_SCRIPT_H
#define PARSER_SCRIPT_H

#include "parser/ehc/flags.h"
#include "parser/problem.h"
#include "parser/sexp.h"

typedef enum {
  REQUEST_CHECK,  /* `check-sat`, or a whole .ehc input: solve `problem` */
  REQUEST_QUERY,  /* `query`: solve `problem`, which is unsatisfiable if the query is reachable */
  REQUEST_MODEL,  /* `get-model`, with nothing asserted, declared or popped since the last check */
  REQUEST_PROOF,  /* `get-proof`, likewise */
  REQUEST_REASON, /* `(get-info :reason-unknown)` */
  REQUEST_PRINT,  /* show the line `text`: `echo`, `get-info`, `success`, `unsupported` */
  REQUEST_END,    /* `exit`, or the end of an input that asked something */
  REQUEST_ERROR   /* bad input, described by `error` */
} RequestKind;

typedef struct {
  RequestKind kind;
  Position position;
  const Problem *problem; /* indexed, and valid until the next check or query */
  double timeout;         /* seconds for this problem, from `(set-option :timeout ...)`, or 0 */
  bool wants_model, wants_refutation; /* the script asks for them with the verdict */
  const char *text;
  Diagnostic error;
  Diagnostic if_unsat; /* has a message if Z3 reads the script as a weaker problem */
} Request;

typedef struct {
  FixFlags flags; /* for .ehc, unless its pragmas say otherwise */
  bool fixpoint;  /* as for liquid-fixpoint, the input is .ehc and needs no constraint */
} ScriptSettings;

typedef struct Script Script;

/* Borrows both. Waits for enough of the source to tell its dialect. */
Script *script_new(Smt *smt, Source *source, ScriptSettings settings);
void script_free(Script *script);
Dialect script_dialect(const Script *script);

/* Reads as far as the next request and no further. REQUEST_END and REQUEST_ERROR are final. */
Request script_next(Script *script);

/* For reading other SMT-LIB text under the script's declarations. NULL for .ehc. */
struct Interpreter *script_interpreter(Script *script);

#endif
