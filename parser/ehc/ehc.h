/* The elaborator for .ehc, liquid-fixpoint's Horn format with `exists`. */
#ifndef PARSER_EHC_EHC_H
#define PARSER_EHC_EHC_H

#include "parser/problem.h"
#include "parser/sexp.h"

/* Makes one indexed problem of all the top-level forms of an input, which ends at `end`.
 * Returns NULL on bad input, which `error` describes. */
const Problem *ehc_elaborate(Smt *smt, Sexps forms, Position end, Diagnostic *error);

#endif
