/* Liquid type inference on the nested constraint, as in liquid-fixpoint: Rondon, Kawaguchi and
 * Jhala, "Liquid Types" (PLDI 2008), with Cosman and Jhala's elimination. Some predicates are cut,
 * and get the strongest conjunction of qualifiers that their clauses preserve; the others are
 * eliminated. The problem must have no `exists`. */
#ifndef SOLVER_ENGINES_NESTED_LIQUID_LIQUID_H
#define SOLVER_ENGINES_NESTED_LIQUID_LIQUID_H

#include "logic/problem/witness.h"
#include "solver/engines/engine.h"

/* For one query. A qualifier that takes more is better dropped. */
enum { LIQUID_EFFORT = 2000000 };

typedef enum {
  LIQUID_EVIDENT,  /* as the next, by zones instead of Z3; or just the next, if that is quick */
  LIQUID_QUICK,    /* from the nearest facts, and cutting long chains of predicates as well */
  LIQUID_LOCAL,    /* by liquid_repair */
  LIQUID_THOROUGH, /* all that the qualifiers can give */
  LIQUID_INVENTIVE /* with more qualifiers, and any argument as the main one */
} LiquidPass;

/* It satisfies every head that is a call, but is not checked, and says nothing of the claims. */
typedef struct {
  Model model;
  const bool *cut; /* by predicate; NULL if the run was over first */
  LiquidPass pass; /* that has made it */
  bool has_cuts;
  bool hasty; /* a thorough pass might find more */
} LiquidSolution;

LiquidSolution liquid_solve(const Run *run, const Problem *problem, LiquidPass pass);

/* The thorough pass; or the inventive one, if the problem has no qualifiers. */
NestedEngine liquid_propose;

/* Looks again, with more facts, at the cut predicates near these heads. */
LiquidSolution liquid_repair(const Run *run, const Problem *problem, LiquidSolution solution,
                             Indices claims);

/* For each chosen predicate, formulas over the parameters that the model has for it. */
Terms *liquid_candidates(Smt *smt, const Problem *problem, const Model *model, const bool *chosen,
                         bool inventive);

/* A short derivation that fails the claim, as yet unchecked; or an empty one. */
Refutation liquid_refute(const Run *run, const Problem *problem, const Constraint *claim);

/* A claim that fails if it is reached. The values falsify it, and fit the facts nearest to it. */
typedef struct {
  const Constraint *claim;
  Terms variables, values;
} Doom;
typedef VECTOR(Doom) Dooms;

/* Among these heads. */
Dooms liquid_dooms(const Run *run, const Problem *problem, const Model *model, Indices claims);

#endif
