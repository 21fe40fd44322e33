/* What is kept of a value when datatypes are abstracted: a list of terms of other sorts, its
 * features. A record has those of its fields. Any other datatype has the number of its constructor,
 * unless its size tells that, and then its measures. Any other value is its own feature. */
#ifndef SOLVER_TRANSFORM_VIEW_MEASURES_H
#define SOLVER_TRANSFORM_VIEW_MEASURES_H

#include "logic/smt/fold.h"

typedef struct {
  Smt *smt;
  bool sums;   /* whether the sum of the integers in a value is a measure, besides its size */
  Map shapes;  /* Sort -> what is known of it */
  Folds folds; /* every measure so far */
  Symbol clip; /* among them, once it is needed */
} Measures;

/* The features of a concrete value. */
Terms measures_observe(Measures *measures, Term value);

/* The features of a constructor's result, from those of each field. */
Terms measures_construct(Measures *measures, Symbol constructor, const Terms *fields);

/* That a value with these features was made by the constructor. */
Term measures_test(Measures *measures, Symbol constructor, Terms features);

/* Something that holds of the features of every value of the sort. */
Term measures_range(Measures *measures, Sort sort, Terms features);

/* Whether different values of the sort have different features. */
bool measures_are_exact(Measures *measures, Sort sort);

#endif
