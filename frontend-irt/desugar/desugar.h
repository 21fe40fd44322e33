/* One pass that removes the sugar and resolves the names. The program that comes out starts with
 * the declarations of the prelude. */
#ifndef FRONTEND_IRT_DESUGAR_DESUGAR_H
#define FRONTEND_IRT_DESUGAR_DESUGAR_H

#include "frontend-irt/core/type.h"
#include "frontend-irt/syntax/syntax.h"

Program desugar_program(Context *context, const Syntax *declarations);

#endif
