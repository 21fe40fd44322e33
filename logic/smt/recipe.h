/* How to make a symbol of a theory again. Z3 has a function of its own for each, and none at all
 * for some that its rewriter brings in. Its parser knows them all, so a recipe is a line of
 * SMT-LIB. */
#ifndef LOGIC_SMT_RECIPE_H
#define LOGIC_SMT_RECIPE_H

#include "logic/smt/term.h"

/* `text` applies the symbol to a0, a1... It calls the range R, and the `functions` f0, f1... */
typedef struct {
  const char *text;
  Sorts domain;
  Sort range;
  Symbols functions; /* those that index the symbol, as in (_ map f0) */
} Recipe;

/* The recipe has been tried, and gives just this symbol. If there is none, `text` is NULL. */
Recipe recipe_of(Smt *smt, Symbol symbol);

/* NULL if Z3 cannot read it. */
Symbol recipe_follow(Smt *smt, const Recipe *recipe);

#endif
