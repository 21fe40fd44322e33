/* Algebraic datatypes. Z3 is told of each instance when it is first needed, and its constructors,
 * selectors and `is-C` testers then become ordinary overloaded symbols. */
#ifndef PARSER_SMTLIB_DATATYPE_H
#define PARSER_SMTLIB_DATATYPE_H

#include "parser/smtlib/sort.h"

/* The commands `declare-datatype` and `declare-datatypes`, the latter in both its syntaxes. */
bool datatype_declare_one(Elaborator *e, const Sexp *command);
bool datatype_declare_many(Elaborator *e, const Sexp *command);

/* Those commands let a datatype wait for a sort that a later one declares. This is for before any
 * other command: it is an error if one still waits. */
bool datatype_stop_waiting(Elaborator *e);

/* Z3's `List`, with `nil`, `insert`, `head` and `tail`. Requires that no sort has that name. */
const SortName *datatype_declare_list(Elaborator *e, const Sexp *place);

/* Finds or makes an instance. With a batch, a new one joins it and `*sort` stays NULL. */
bool datatype_instantiate(Elaborator *e, Batch *batch, Instance wanted, Sort *sort);

/* Makes the instance to which a constructor on `args` belongs, if they determine one. */
bool datatype_infer(Elaborator *e, const SortName *datatype, const Sexp *constructor, Terms args);

/* Whether `sort` is a datatype with a constructor of this name, and which one that is. */
bool datatype_find_constructor(Elaborator *e, Sort sort, const char *name, unsigned *index);

#endif
