/* Replaces calls by what a model says of them. */
#ifndef SOLVER_CHECK_UNFOLD_H
#define SOLVER_CHECK_UNFOLD_H

#include "logic/problem/witness.h"

typedef struct {
  Smt *smt;
  Map definitions; /* Symbol -> Definition */
  Map calling;     /* the subterms of definitions that hold a call */
  Map shared;      /* those of them that occur more than once, and the definitions called there */
  Map exact;       /* Definition -> its body without calls or locals */
} Unfolder;

/* Returns false if the definitions have a cycle, or a call below anything but `and` and `or`. */
bool unfolder_init(Unfolder *unfolder, Smt *smt, const Model *model, size_t predicates);

/* Whether the definition has neither calls nor locals. */
bool unfolder_is_plain(const Unfolder *unfolder, const Definition *definition);

/* A formula that is satisfiable, for its new variables, just when the call holds. It may only be
 * assumed. Alternatives share their copies of a definition, so a chain of joins stays linear. */
Term unfold_assumed(Unfolder *unfolder, Term call);

/* A formula equivalent to the call, with quantifiers for the locals. */
Term unfold_exactly(Unfolder *unfolder, Term call);

#endif
