/* A stack of facts, and what follows from them.
 *
 * A query costs Z3 time for every fact that it holds, which makes a walk down a long chain of
 * binders quadratic. So on a tall stack a goal is first tried with the few facts nearest to it. */
#ifndef LOGIC_SMT_CONTEXT_H
#define LOGIC_SMT_CONTEXT_H

#include "logic/smt/prover.h"

typedef VECTOR(struct Fact *) FactStack;

typedef struct {
  Smt *smt;
  ProverLogic logic;
  /* For its owner to set. */
  bool hard;  /* there are operators of opaque.h: a goal that is not easy is tried without them */
  bool brief; /* a goal that needs many facts is left undecided */

  FactStack facts;
  size_t indexed; /* the facts that `mentions` knows of */
  Map mentions;   /* uninterpreted Symbol -> the facts that have it, oldest first */
  Map stated;     /* a conjunct -> the oldest fact that has it */
  Prover prover;
  FactStack loaded;          /* in the prover */
  struct Summary *summaries; /* of the newest facts, for context_keep_evident */
  bool narrowed;             /* context_keep_implied has done without some fact */
} Context;

Context context_new(Smt *smt, ProverLogic logic);
void context_release(Context *context);

void context_assume(Context *context, Term formula);

/* Forgets all but the first `count` facts. */
void context_retract(Context *context, size_t count);

/* Whether the facts allow the goal to be false. */
Z3_lbool context_can_fail(Context *context, Term goal);

/* Values for the terms that fit the formula and the facts nearest to it; or none. */
Terms context_example(Context *context, Term formula, Terms terms);

/* Replaces by NULL those of the goals that are not found to follow from the nearest facts: `reach`
 * times the usual number of them, or all for 0. Returns whether there were any. */
bool context_keep_implied(Context *context, Terms goals, size_t reach);

/* Likewise, but far quicker and weaker: by a zone, without Z3. */
bool context_keep_evident(Context *context, Terms goals);

#endif
