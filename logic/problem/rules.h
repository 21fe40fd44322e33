/* Clauses as relations between fixed variables, so that a formula over the parameters of a
 * predicate can meet any clause with little renaming. All of it lives in the Smt's arena. */
#ifndef LOGIC_PROBLEM_RULES_H
#define LOGIC_PROBLEM_RULES_H

#include "logic/problem/horn.h"

/* A copy of a predicate's parameters. The n-th calls of the predicate in all bodies share one. */
typedef struct {
  size_t predicate;
  Terms variables;
} Slot;

typedef struct {
  size_t clause;
  size_t head; /* a predicate, or the goal */
  VECTOR(const Slot *) premises;
  Term formula; /* over the parameters of the head, the premises' variables, and the locals */
  Terms locals;
  Terms originals; /* what stands for each variable of the clause */
} Rule;

typedef struct {
  Smt *smt;
  size_t goal;       /* one past the predicates: the head of the queries, without parameters */
  Model model;       /* `false` for every predicate, until an engine knows better */
  Terms *parameters; /* the model's, by predicate */
  Rule *at;          /* by clause */
  size_t count;
  Indices *definers, *users; /* as in horn.h */
} Rules;

Rules rules_make(Smt *smt, const Horn *horn);

/* Takes a formula over the parameters of the slot's predicate to the slot's variables, and back. */
Term rules_into_slot(const Rules *rules, const Slot *slot, Term formula);
Terms rules_out_of_slot(const Rules *rules, const Slot *slot, Terms formulas);

#endif
