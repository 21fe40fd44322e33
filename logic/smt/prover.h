/* Satisfiability queries. Each obeys the Smt's `effort`, and answers Z3_L_UNDEF when Z3 gives up
 * or fails. */
#ifndef LOGIC_SMT_PROVER_H
#define LOGIC_SMT_PROVER_H

#include "logic/smt/term.h"

/* An incremental solver. */
typedef struct {
  Smt *smt;
  Z3_solver solver;
  Z3_model model;
  unsigned effort;
  bool spent;  /* by prover_decide, which could answer all the same: it is of no further use */
  bool broken; /* an assumption was lost, or the Smt was stopped: it answers no more */
} Prover;

void prover_init(Prover *prover, Smt *smt);
typedef enum {
  LOGIC_ANY,
  LOGIC_TRIGGERS, /* quantifiers are not instantiated from models, which may never end */
  LOGIC_INTEGERS  /* linear, with Booleans and functions; this spares Z3 some work in each query */
} ProverLogic;

/* The narrowest logic that has all the terms, short of LOGIC_ANY. */
ProverLogic prover_logic_of(Smt *smt, Terms terms);
void prover_init_for(Prover *prover, Smt *smt, ProverLogic logic);

void prover_release(Prover *prover); /* also of a zeroed one */

/* Limits each later check, unless the Smt has a lower limit. 0 lifts the limit. */
void prover_limit(Prover *prover, unsigned effort);

void prover_push(Prover *prover);
void prover_pop(Prover *prover);
void prover_assume(Prover *prover, Term formula);

/* Whether the assumptions are satisfiable together with `literals`. */
Z3_lbool prover_check(Prover *prover, Terms literals);

/* As prover_check, for LOGIC_TRIGGERS: a model of the quantifiers' instances counts as true. It may
 * be no model of the assumptions. */
Z3_lbool prover_guess(Prover *prover);

/* After prover_check has answered true, and before any other change: the value of `term`. */
Term prover_value(Prover *prover, Term term);
bool prover_holds(Prover *prover, Term formula);
Terms prover_values(Prover *prover, Terms terms);

/* As prover_value, but variables stay as they are. */
Term prover_interpret(Prover *prover, Term term);

/* After it has answered false: the literals that are to blame. */
Terms prover_core(Prover *prover);

/* As few of `literals` as are found to contradict the assumptions; or all, if they do not. */
Terms prover_minimize(Prover *prover, Terms literals);

/* Whether the assumptions are satisfiable together with `formula`, which is then forgotten. */
Z3_lbool prover_try(Prover *prover, Term formula);

/* As prover_try, but a query that is not easy is also given to Z3's non-incremental solvers. They
 * are slow to start, and much stronger on quantifiers and bit-vectors. */
Z3_lbool prover_decide(Prover *prover, Term formula);

/* Gives the formulas, whole, to a new solver for each of several of Z3's settings, until one
 * decides within `effort`. A product of variables gets more of them: which one suffices is a
 * matter of luck. */
Z3_lbool smt_decide_afresh(Smt *smt, Terms formulas, unsigned effort);

/* prover_decide without assumptions. */
Z3_lbool smt_decide(Smt *smt, Term formula);

#endif
