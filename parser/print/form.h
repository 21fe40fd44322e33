/* Writes an s-expression of SMT-LIB as it was read, but for its layout. */
#ifndef PARSER_PRINT_FORM_H
#define PARSER_PRINT_FORM_H

#include "parser/reader/sexp.h"

/* On one line, in `arena`. */
const char *form_spell(Arena *arena, const Sexp *form);

#endif
