/* Base-type inference: gives a sort to each expression and each variable, and decides what the
 * overloaded operators stand for.
 *
 * Only signatures are polymorphic. The holes that a top-level signature still has after its
 * definition become type variables of it. Any other hole that is left may be read as Int. */
#ifndef FRONTEND_IRT_INFER_INFER_H
#define FRONTEND_IRT_INFER_INFER_H

#include "frontend-irt/core/context.h"
#include "frontend-irt/core/type.h"

void infer_program(Context *context, Program *program);

#endif
