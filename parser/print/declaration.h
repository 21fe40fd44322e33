/* Declarations in SMT-LIB, each on a line. `aliases` are as in print.h. */
#ifndef PARSER_PRINT_DECLARATION_H
#define PARSER_PRINT_DECLARATION_H

#include "logic/smt/smt.h"
#include "support/text.h"

/* A group of datatypes that may be mutually recursive. */
void print_datatypes(Smt *smt, Text *out, const Map *aliases, Sorts group);
void print_declaration(Smt *smt, Text *out, const Map *aliases, Symbol symbol);

#endif
