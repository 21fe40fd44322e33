/* Checks the uses of interpreted symbols against the signatures of theory.h. */
#ifndef PARSER_EHC_OPERATION_H
#define PARSER_EHC_OPERATION_H

#include "parser/ehc/expression.h"

/* Of operands that are known to fit. */
FixExpression *fix_operation(FixElaborator *fix, const FixOperator *op, FixType *type,
                             FixExpressions operands);
FixExpression *fix_formula(FixElaborator *fix, const char *name, FixExpressions operands);

/* A list that starts with an operator of the syntax. */
FixExpression *fix_infer_operator(FixElaborator *fix, const Sexp *list);

/* Arguments beyond the operator's own go to its result, such as a function taken from a map. */
FixExpression *fix_infer_theory_call(FixElaborator *fix, const Sexp *name, const FixOperator *op,
                                     Sexps args);

/* What follows `app`: `(_ OPERATOR INDEX ...)` and a bit-vector. */
FixExpression *fix_infer_indexed(FixElaborator *fix, Sexps args);

#endif
