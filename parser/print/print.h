/* Writes terms as standard SMT-LIB 2.6, which reads back with the same meaning.
 *
 * A datatype or an uninterpreted sort carries its SMT-LIB spelling as its Z3 name, such as
 * `|my sort|` or `(List Int)`. All other symbols carry their bare names. */
#ifndef PARSER_PRINT_PRINT_H
#define PARSER_PRINT_PRINT_H

#include "logic/smt/smt.h"
#include "support/text.h"

/* In bars, if it needs them. A bar within, which no symbol can hold, is written `%7C`. */
void print_symbol(Text *out, const char *name);
void print_string(Text *out, const char *string);
void print_sort(Smt *smt, Text *out, Sort sort);

/* On one line. Large shared subterms are named by `let`, so the text is linear in the term's graph.
 * Variables get their display names, changed where they would clash. Binders may be loose. */
void print_term(Smt *smt, Text *out, Term term);

/* `(define-fun name ((parameter Sort) ...) Sort body)`, with the body on lines of its own,
 * indented for a place in a list, and without a final newline. */
void print_definition(Smt *smt, Text *out, const char *name, Terms parameters, Term body);

/* The same, under other names: `aliases` maps a Sort or a Symbol to its bare name, and may be NULL.
 * A free variable has that of its symbol. */
void print_sort_as(Smt *smt, Text *out, const Map *aliases, Sort sort);
void print_term_as(Smt *smt, Text *out, const Map *aliases, Term term);
void print_definition_as(Smt *smt, Text *out, const Map *aliases, const char *name,
                         Terms parameters, Term body);

/* The alias of a symbol, or else its own name. */
const char *print_name_of(Smt *smt, const Map *aliases, Symbol symbol);

#endif
