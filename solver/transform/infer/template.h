/* The vocabulary in which the invariant of one predicate is sought. */
#ifndef SOLVER_TRANSFORM_INFER_TEMPLATE_H
#define SOLVER_TRANSFORM_INFER_TEMPLATE_H

#include "logic/problem/rules.h"
#include "solver/transform/infer/affine.h"

enum { LARGEST_FORM_COEFFICIENT = 1 << 10 };

/* A linear term that is to be bounded from above. */
typedef struct {
  Numbers coefficients; /* by dimension */
  Term term;
  Numbers thresholds; /* the bounds that the clauses suggest */
} Form;

/* All terms are over the predicate's parameters. */
typedef struct {
  Sort sort;        /* Int or Real */
  Terms dimensions; /* the parameters of that sort, and terms such as `(mod x 2)` */
  /* First each dimension and its negation, then the others. */
  VECTOR(Form *) forms;
  Terms guesses; /* formulas of any other kind */
} Template;

/* One for each predicate. */
Template *templates_find(const Rules *rules);

/* The sum of the dimensions times the first of the coefficients. */
Term template_sum(Smt *smt, const Template *template, Numbers coefficients);

#endif
