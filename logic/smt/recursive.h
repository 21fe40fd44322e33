/* Recursive functions that Z3 knows by their definitions, as those of `define-fun-rec`.
 *
 * Z3 unfolds a definition as it needs to, so what it proves holds of every function that satisfies
 * the equation. That says nothing if there is none: see `solvable`. */
#ifndef LOGIC_SMT_RECURSIVE_H
#define LOGIC_SMT_RECURSIVE_H

#include "logic/smt/recursion.h"
#include "support/source.h"

typedef struct {
  Equation equation; /* its parameters are variables, and its body has no binder */
  Position position;
  size_t group; /* the same for those that were defined together, which stand side by side */
  /* Over the parameters. The recursion is proved to end if it stops wherever this is false. */
  Term domain;
  bool solvable; /* the equations of its group are proved to have a solution */
} Recursive;
typedef VECTOR(Recursive) Recursives;

/* An uninterpreted function that stands for one to be defined. It differs from every other. */
Symbol recursive_draft(Smt *smt, const char *name, Sorts domain, Sort range);

/* Takes equations for drafts, puts Z3's functions in their place, and fills in the rest.
 * Returns NULL, or why Z3 refuses them. */
const char *recursive_define(Smt *smt, Recursives group);

/* The name that its draft was given, or NULL for any other symbol. */
const char *recursive_name(Smt *smt, Symbol symbol);

/* Those of `all` that the terms need, in the same order and in whole groups. */
Recursives recursive_needed(Smt *smt, Recursives all, Terms terms);

/* The bodies and the parameters. */
Terms recursive_terms(Smt *smt, Recursives functions);

#endif
