/* What is known so far of each claim of an .ehc problem. For claims.c, passes.c and scout.c. */
#ifndef SOLVER_DRIVER_INQUIRY_H
#define SOLVER_DRIVER_INQUIRY_H

#include "solver/driver/claims.h"

enum { EXTRA_PATIENCE = 15 /* for what liquid-fixpoint would wait for without limit */ };

typedef enum {
  CLAIM_UNDECIDED,
  CLAIM_SUSPECT, /* the invariants found so far allow it to fail */
  CLAIM_DOOMED,  /* it fails if it is reached, and is not looked at again */
  CLAIM_PROVED,
  CLAIM_REFUTED
} Standing;

typedef struct {
  Standing standing;
  const char *report;
} Claim;

typedef struct {
  const Run *run;
  Portfolio *portfolio;
  Problem input;
  Claim *claims;         /* by head */
  bool hurried;          /* one refuted claim ends it */
  LiquidSolution latest; /* checked; no `cut` before the first */
  bool wants_solution;
  VECTOR(Model) models; /* that the gate has passed, each for some of the claims */
  Findings findings;
} Inquiry;

bool inquiry_is_refuted(const Inquiry *q);
bool inquiry_is_open(const Inquiry *q, size_t head);
Indices inquiry_open_claims(const Inquiry *q);

/* Takes note of an answer from the gate. Its caller marks the claims that a proof has settled. */
void inquiry_record(Inquiry *q, Answer answer);

/* In seconds. */
double inquiry_patience(const Inquiry *q);

/* For one step of the inquiry. Once a claim is refuted, it shows no more witnesses. */
Run inquiry_run_until(const Inquiry *q, double deadline);
Run inquiry_quietly(Run run);

/* Tries a short unrolling, and records the answer. */
Answer inquiry_unroll(Inquiry *q, const Run *run, size_t head);

/* Asks the portfolio about these claims together, and records the answer. */
Answer inquiry_ask(Inquiry *q, Indices heads, double deadline);

bool inquiry_any_undecided(const Inquiry *q, Indices heads);

#endif
