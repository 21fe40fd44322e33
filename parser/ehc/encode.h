/* Turns checked expressions into terms.
 *
 * A function as a value is an Int, its handle, and applying it is an uninterpreted function of the
 * handle and one argument. A constant that is always called with all its arguments is simply an SMT
 * function. One that is anywhere used as a value goes through its handle everywhere, so that the
 * two kinds of call agree without a quantified axiom. */
#ifndef PARSER_EHC_ENCODE_H
#define PARSER_EHC_ENCODE_H

#include "logic/smt/recursion.h"
#include "parser/ehc/elaborator.h"

/* What holds throughout the constraint. */
typedef struct {
  Term axioms;         /* with what `distinct` says */
  Equations equations; /* of rules, lambdas and recursive macros */
  Sexps sources;       /* by equation: the name that it defines, or the lambda */
  Terms formulas;      /* by equation */
} FixAssumptions;

/* Stores every term that fix_defer has asked for, and lists the problem's functions.
 * The whole input must have been checked without error. */
FixAssumptions fix_encode(FixElaborator *fix);

#endif
