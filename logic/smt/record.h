/* A record is a value of a datatype with one constructor, such as a tuple. It is no more than its
 * fields, and solvers for arithmetic do far better on those. */
#ifndef LOGIC_SMT_RECORD_H
#define LOGIC_SMT_RECORD_H

#include "logic/smt/term.h"

/* The constructor of a record's sort; NULL for any other sort, and for one with very many fields.
 */
Symbol record_constructor(Smt *smt, Sort sort);

/* The terms, with each record replaced by its fields, and so on until none is left. */
Terms record_fields(Smt *smt, Terms terms);

/* The inverse: terms of the sorts of `like`, made of `fields`. */
Terms record_build(Smt *smt, Terms like, Terms fields);

/* A new variable for each field of a record among the variables. The others stay. */
Terms record_variables(Smt *smt, Terms variables);

/* An equivalent term that compares records field by field. */
Term record_simplify(Smt *smt, Term term);

#endif
