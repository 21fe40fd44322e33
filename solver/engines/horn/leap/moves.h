/* The moves of a linear system: its clauses, and leaps over any number of rounds of a cycle. */
#ifndef SOLVER_ENGINES_HORN_LEAP_MOVES_H
#define SOLVER_ENGINES_HORN_LEAP_MOVES_H

#include "logic/problem/horn.h"

/* A move on some values for its variables. */
typedef struct {
  const struct Move *move;
  Terms values;
} Use;
typedef VECTOR(Use) Uses;

/* A leap's variables start with `state`, and then the number of rounds. */
typedef struct {
  Terms state;   /* the arguments of the predicate before a round */
  Uses round;    /* over `state` */
  Term count;    /* a variable for a number of rounds */
  Terms reached; /* the arguments after `count` rounds from `state` */
} Cycle;

typedef struct Move {
  Clause clause;      /* the head's arguments are new variables, which come last */
  const Cycle *cycle; /* for a leap */
  size_t original;    /* or else the index of the clause */
  Terms paths;        /* cubes of the guard that some run has taken */
} Move;

Move *move_new(Smt *smt, Clause clause);

/* The move's clause on the given values. */
Clause use_clause(Smt *smt, Use use);

/* The refutation that a run to a query stands for. Its uses have ground values. */
Witness moves_refutation(Smt *smt, Uses run);

#endif
