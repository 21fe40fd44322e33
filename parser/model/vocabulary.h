/* What a model may name besides its own definitions: the sorts of the input, the functions of its
 * datatypes, and its arbitrary functions. Its predicates and macros are not among them. */
#ifndef PARSER_MODEL_VOCABULARY_H
#define PARSER_MODEL_VOCABULARY_H

#include "parser/smtlib/elaborator.h"

/* Each teaches a new elaborator. The names of an .ehc problem are those that `--model` prints. */
void vocabulary_of_script(Elaborator *e, const Elaborator *script, const Problem *problem);
void vocabulary_of_ehc(Elaborator *e, const Problem *problem);

/* Z3 calls the elements of a declared sort `U!val!0`, `U!val!1` and so on, and they differ from
 * each other. This makes those that the term names. */
void vocabulary_add_elements(Elaborator *e, const Sexp *term);

#endif
