/* The elaborator for .ehc, liquid-fixpoint's Horn format with `exists`. */
#ifndef PARSER_EHC_EHC_H
#define PARSER_EHC_EHC_H

#include "logic/problem/problem.h"
#include "parser/ehc/flags.h"
#include "parser/reader/sexp.h"

/* Makes one indexed problem of all the top-level forms of an input, whose pragmas override `flags`.
 * Returns NULL on bad input, which `error` describes. */
const Problem *ehc_elaborate(Smt *smt, Sexps forms, FixFlags flags, Diagnostic *error);

#endif
