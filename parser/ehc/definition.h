/* The forms that say what functions and constants mean. */
#ifndef PARSER_EHC_DEFINITION_H
#define PARSER_EHC_DEFINITION_H

#include "parser/ehc/elaborator.h"

/* `define_fun` is read in two rounds: its name, then its body. */
void fix_declare_macro(FixElaborator *fix, const Sexp *form);
void fix_define_macro(FixElaborator *fix, const Sexp *form);

/* Checks a `define` or a `match`, and keeps it if unfolding is on. */
void fix_read_rule(FixElaborator *fix, const Sexp *form);

void fix_read_axiom(FixElaborator *fix, const Sexp *form);

/* Once all else is read: adds an equation for each rule and each type at which it is needed. */
void fix_instantiate_rules(FixElaborator *fix);

#endif
