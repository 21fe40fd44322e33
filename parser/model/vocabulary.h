/* What a witness may name besides its own definitions: the sorts of the input, and the functions of
 * its datatypes. Its predicates and macros are not among them. */
#ifndef PARSER_MODEL_VOCABULARY_H
#define PARSER_MODEL_VOCABULARY_H

#include "parser/script.h"
#include "parser/smtlib/elaborator.h"

/* Teaches a new elaborator, which must give the vocabulary back before the script goes on. The
 * names of an .ehc problem are those that `--model` prints. */
void vocabulary_borrow(Elaborator *e, Script *script, const Problem *problem);
void vocabulary_give_back(const Elaborator *e, Script *script);

/* The constants and functions that the input declares. */
void vocabulary_add_functions(Elaborator *e, const Problem *problem);

/* Z3 calls the elements of a declared sort `U!val!0`, `U!val!1` and so on, and they differ from
 * each other. This makes those that the term names. */
void vocabulary_add_elements(Elaborator *e, const Sexp *term);

#endif
