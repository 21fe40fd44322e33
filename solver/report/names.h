/* Variables under the names of the program that they came from. docs/ehc.md gives the convention:
 * `NAME#ID`, or for an implicit parameter `NAME#ID#FUNCTION#LINE#COLUMN`, with `%XX` for a byte. */
#ifndef SOLVER_REPORT_NAMES_H
#define SOLVER_REPORT_NAMES_H

#include "logic/problem/witness.h"

/* `NAME`, decoded. Any other name is left as it is. */
const char *names_display(Smt *smt, Term variable);

/* Whether the variable stands for nothing in the program. */
bool names_is_dummy(Smt *smt, Term variable);

/* Such as "the implicit `n` of `incr` at 3:7"; NULL if the name does not follow the convention. */
const char *names_describe_implicit(Smt *smt, Term variable);

/* The term over variables that have those names. */
Term names_apply(Smt *smt, Term term);

/* By predicate: its own parameters in the model, each under the name of a variable that some call
 * passes there, if one is left for it. */
Terms *names_of_parameters(Smt *smt, const Problem *problem, const Model *model);

#endif
