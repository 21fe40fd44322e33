/* The terms of `get-value` and `eval`. */
#ifndef PARSER_SMTLIB_PROBE_H
#define PARSER_SMTLIB_PROBE_H

#include "parser/reader/request.h"
#include "parser/smtlib/elaborator.h"

/* For either command. Returns false on an error. */
bool probe_read(Elaborator *e, const Sexp *command, Probes *probes);

#endif
