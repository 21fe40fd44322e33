/* What a name means on given arguments. A local name hides every other. Declared names may be
 * overloaded by sort, and where none of them fits, the theories have their turn. */
#ifndef PARSER_SMTLIB_APPLICATION_H
#define PARSER_SMTLIB_APPLICATION_H

#include "parser/smtlib/operator.h"

Term application_resolve(Elaborator *e, const Application *application);

/* Makes a global name, and tells the printers if it then needs `as`. */
void application_bind(Elaborator *e, const char *name, Binding binding);

/* Likewise, unless it already has a meaning with the same sorts. */
bool application_declare(Elaborator *e, const Sexp *name, Binding binding);

#endif
