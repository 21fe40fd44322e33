/* `(initial-predicates NAME ((NAME SORT) ...) FORMULA ...)`, which offers candidate invariants for
 * a predicate. Eldarica reads this form from a file of hints. */
#ifndef PARSER_SMTLIB_HINT_H
#define PARSER_SMTLIB_HINT_H

#include "parser/smtlib/declaration.h"

Declaration declare_hints;

#endif
