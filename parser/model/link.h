/* Resolves the calls among the definitions of a model. For listing.c. */
#ifndef PARSER_MODEL_LINK_H
#define PARSER_MODEL_LINK_H

#include "logic/smt/termination.h"
#include "parser/smtlib/elaborator.h"

typedef struct {
  const Sexp *name, *parameters, *range, *body;
  bool recursive;    /* from `define-fun-rec` or `define-funs-rec` */
  Equation equation; /* over symbols that stand for the drafts */
} Draft;
typedef VECTOR(Draft) Drafts;

/* Rids the bodies of those symbols. A plain definition is copied to its callers, and a recursive
 * one is given to Z3 once it is proved to terminate. Returns false on an error. */
bool link_drafts(Elaborator *e, Drafts drafts);

#endif
