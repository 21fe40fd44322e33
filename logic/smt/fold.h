/* Integer functions on datatypes, by structural recursion. Z3 believes whatever definition it is
 * given, and one that does not terminate would let it prove anything. Those made here terminate by
 * construction, since a case sees only the results for the fields. */
#ifndef LOGIC_SMT_FOLD_H
#define LOGIC_SMT_FOLD_H

#include "logic/smt/term.h"

typedef struct {
  Symbol symbol;
  Term parameter, body;
} Fold;
typedef VECTOR(Fold) Folds;

/* The result for one constructor. `results` has the fold of each field, or NULL for a field whose
 * sort is not among those folded. */
typedef Term FoldCase(Smt *smt, Terms fields, Terms results);

/* One function for each of `sorts`; they may call each other. Their names start with `name`.
 * The result for each field passes through `filter`, unless that is NULL. */
Folds fold_define(Smt *smt, const char *name, Sorts sorts, FoldCase *step, Symbol filter);

/* The larger of an integer and zero, as a filter. Z3 4.8.12 unfolds without end where a case tests
 * a recursive result itself. */
Fold fold_define_clip(Smt *smt, const char *name);

/* The constructors of a datatype, and of no other sort. */
Symbols fold_constructors(Smt *smt, Sort sort);

/* That `value` was made by the constructor, and its fields if so. */
Term fold_test(Smt *smt, Symbol constructor, Term value);
Terms fold_fields(Smt *smt, Symbol constructor, Term value);

#endif
