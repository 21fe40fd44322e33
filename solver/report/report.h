/* Witnesses as text. docs/witnesses.md and docs/models.md describe the formats. */
#ifndef SOLVER_REPORT_REPORT_H
#define SOLVER_REPORT_REPORT_H

#include "logic/problem/witness.h"
#include "solver/check/check.h"
#include "support/text.h"

/* Makes a model easier to read without changing its meaning: definitions lose their calls and
 * locals where that is cheap. It also gives every declared function a definition. */
void report_tidy_model(Smt *smt, const Problem *problem, Model *model);

/* Replaces a checked model by a simpler one, and returns NULL; or else the checker's objection to
 * that. Definitions lose their `exists`, for which they may get weaker, and their redundant parts.
 * This has its own allowance of effort, and half of the time until the deadline. */
const char *report_polish_model(Smt *smt, const Problem *problem, Brief brief, Model *model,
                                double deadline);

/* The model or the refutation, as text in the Smt's arena. */
const char *report_witness(Smt *smt, const Problem *problem, const Witness *witness);

/* A standard SMT-LIB script that proves the verdict if each of its `check-sat`s answers `unsat`.
 * The witness must have passed the checker. NULL if report_opponent finds no meaning for it. */
const char *report_certificate(Smt *smt, const Problem *problem, const Witness *witness);

/* Where functions are arbitrary, a derivation holds for some meaning of them, which it leaves out.
 * This is one. */
typedef struct {
  bool found;
  Refutation steps;      /* with the elements of declared sorts that go with it */
  Definitions functions; /* those that the steps depend on */
  Terms unspecified;     /* equations that give values to such terms as `(div 7 0)` */
  Term conditions;       /* what the steps need, under those functions */
} Opponent;
Opponent report_opponent(Smt *smt, const Problem *problem, const Witness *witness);

/* The part of a model that shows the Skolem functions. */
void report_choices(Smt *smt, const Problem *problem, const Choice *choices, Text *out);

void report_refutation(Smt *smt, const Problem *problem, const Witness *witness, Text *out);

/* By predicate of an .ehc problem: `(lambda ...)`, or NULL if Flux could not read it. */
const char **report_solutions(Smt *smt, const Problem *problem, const Model *model);

/* Says which claim a refutation blames, and with what values. `*blamed` is its index. */
const char *report_failure(Smt *smt, const Problem *problem, const Witness *witness,
                           size_t *blamed);

/* Likewise for a model that makes `node` false: the head itself, or an `exists` around it. `values`
 * are for the variables in scope at the node, or are none. */
const char *report_falsified(Smt *smt, const Constraint *head, const Constraint *node,
                             Terms values);
const char *report_undecided(Smt *smt, const Constraint *head);

#endif
