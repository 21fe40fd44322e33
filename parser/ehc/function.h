/* The uninterpreted functions of a problem. A name has one symbol for each SMT signature at which
 * it is used: the first is called `f`, and later ones `f!2`, `f!3` and so on, since SMT-LIB has no
 * overloading. Each is added to the problem's list when it is first used. */
#ifndef PARSER_EHC_FUNCTION_H
#define PARSER_EHC_FUNCTION_H

#include "logic/problem/problem.h"

typedef struct {
  Smt *smt;
  Problem *problem;
  Map instances; /* from a name with a signature, as a Symbol, to the symbol in use */
  Names counts;  /* of the instances of each name */
} FixFunctions;

/* Borrows all three. */
FixFunctions fix_functions(Smt *smt, Arena *scratch, Problem *problem);

/* `name`, or `name!number` for a later instance and for a name that SMT-LIB or Z3 has taken. */
const char *fix_instance_name(Smt *smt, const char *name, size_t number);

/* Applies the instance of `name` that takes `args` to `range`. Borrows the name. */
Term fix_function_call(FixFunctions *functions, const char *name, Terms args, Sort range);

#endif
