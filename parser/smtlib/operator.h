/* The functions of the theories. Sorts are checked here, so that errors have a place. */
#ifndef PARSER_SMTLIB_OPERATOR_H
#define PARSER_SMTLIB_OPERATOR_H

#include "parser/smtlib/elaborator.h"

/* A name as it is used: `name`, `(_ name index ...)` or `(as name Sort)`, and its arguments. */
typedef struct {
  const Sexp *name;
  Sexps indices;
  Sort range; /* NULL unless `as` gives it */
  Terms args;
  Sexps places; /* of the arguments */
} Application;

bool operator_exists(const char *name);

/* Both require that it exists. */
bool operator_needs_arguments(const char *name);
Term operator_apply(Elaborator *e, const Application *application);

/* `term` as one of `sort`, or NULL. Only an Int is converted, to a Real. Records no error. */
Term operator_convert(Smt *smt, Term term, Sort sort);

/* Converts an argument in place, or records the error. */
bool operator_require(Elaborator *e, const Application *application, size_t index, Sort sort);

/* Records that the number of arguments is wrong, and returns false. */
bool operator_refuse_count(Elaborator *e, const Application *application, size_t count,
                           bool or_more);

#endif
