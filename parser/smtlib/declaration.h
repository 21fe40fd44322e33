/* The commands that declare or assert something. Each gets a form of the shape that the table in
 * command.c gives it. */
#ifndef PARSER_SMTLIB_DECLARATION_H
#define PARSER_SMTLIB_DECLARATION_H

#include "parser/smtlib/elaborator.h"

typedef bool Declaration(Elaborator *e, const Sexp *command);

Declaration declare_sort, define_sort;
Declaration declare_fun, declare_const, define_fun, define_const, declare_assertion;

/* Z3's fixedpoint dialect. */
Declaration declare_rel, declare_var, declare_rule;

#endif
