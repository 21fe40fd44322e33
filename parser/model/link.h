/* Resolves the calls among the definitions of a model. For listing.c. */
#ifndef PARSER_MODEL_LINK_H
#define PARSER_MODEL_LINK_H

#include "logic/smt/fold.h"
#include "logic/smt/termination.h"
#include "parser/smtlib/elaborator.h"

typedef struct {
  const Sexp *name, *parameters, *range, *body; /* a candidate invariant has no range */
  bool recursive;                               /* from `define-fun-rec` or `define-funs-rec` */
  Equation equation;                            /* over symbols that stand for the drafts */
  bool called;                                  /* by some body */
  bool spoilt;                                  /* it could not be read, and has any value */
} Draft;
typedef VECTOR(Draft) Drafts;

/* Rids the bodies of those symbols. A plain definition is copied to its callers, and a recursive
 * one is given to Z3 once it is proved to terminate. Those of them that have the shape of a fold
 * are added to `folds`. Returns false on an error. */
bool link_drafts(Elaborator *e, Drafts drafts, Folds *folds);

/* Likewise, but the recursive ones stay uninterpreted. */
bool link_plain_drafts(Elaborator *e, Drafts drafts);

/* Whether the draft's function takes one argument, and gives an integer. */
bool link_is_fold(Smt *smt, const Draft *draft);

#endif
