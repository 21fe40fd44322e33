/* Comparisons of numbers, in one form whichever way they were written. */
#ifndef LOGIC_SMT_COMPARISON_H
#define LOGIC_SMT_COMPARISON_H

#include "logic/smt/term.h"

typedef enum { RELATION_EQUAL, RELATION_AT_MOST, RELATION_BELOW, RELATION_DISTINCT } Relation;

/* `left` stands in `relation` to `right`, so (not (<= x y)) has y below x. */
typedef struct {
  Term left, right;
  Relation relation;
} Comparison;

/* Returns false unless the literal compares two numbers, or denies that. */
bool comparison_read(Smt *smt, Term literal, Comparison *comparison);

/* True of <=, <, >= and >. */
bool comparison_is_order(Smt *smt, Term term);

/* The literals, with two inequalities for each equation of numbers. */
Terms comparison_split_equations(Smt *smt, Terms literals);

#endif
