/* Recursive functions: those that a script defines, and Eldarica's `_size`. */
#ifndef PARSER_SMTLIB_RECURSIVE_H
#define PARSER_SMTLIB_RECURSIVE_H

#include "parser/smtlib/declaration.h"
#include "parser/smtlib/operator.h"

Declaration define_fun_rec, define_funs_rec;

/* Defines `_size` for the application's one argument: the number of constructors in it. As in
 * Princess, those count that were declared in one command with its own. */
bool define_size(Elaborator *e, const Application *application);

#endif
