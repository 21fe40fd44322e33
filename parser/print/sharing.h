/* Where a printer puts `let`s, so that its text is linear in the graph of a term. */
#ifndef PARSER_PRINT_SHARING_H
#define PARSER_PRINT_SHARING_H

#include "logic/smt/smt.h"

/* A zeroed Sharing names nothing. */
typedef struct {
  Map nodes;
  Terms outermost;
} Sharing;

/* Plans to name each subterm that is used twice and has, written out, more than `largest_repeated`
 * nodes. The binders of `term` must be loose, each with variables of its own. */
Sharing sharing_plan(Smt *smt, Arena *arena, Term term, size_t largest_repeated);

/* What to name at the start of a binder's body, or for NULL of the whole term. Parts come first. */
Terms sharing_within(const Sharing *sharing, Term binder);

#endif
