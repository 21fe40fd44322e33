/* The text of a model: definitions in SMT-LIB, as this solver and others print them. They may be
 * bare or in lists, may follow the verdict, and may call each other in any order. */
#ifndef PARSER_MODEL_LISTING_H
#define PARSER_MODEL_LISTING_H

#include "logic/problem/witness.h"
#include "parser/script.h"
#include "parser/smtlib/elaborator.h"

/* The body is closed: it calls no other entry, except as a recursive function that terminates. */
typedef struct {
  const char *name;
  Position position;
  Terms parameters;
  Term body;
  bool helper; /* it is recursive or a lemma, or another entry calls it */
} ListingEntry;

/* Set `warnings` for a listing of hints, and zero the rest. That may be empty, and may have
 * `initial-predicates`, whose formulas become entries. A definition that does not fit the problem
 * is then left out, with a warning. */
typedef struct {
  Diagnostics *warnings;
  bool to_check; /* also to be set: if it has lemmas, its recursive functions go to `theory` */
  Theory theory;
  VECTOR(ListingEntry) entries;
  Terms universe;   /* the elements of the sorts that it says are finite */
  Folds folds;      /* among the recursive functions; for hints, they all are */
  Recursives sizes; /* those of `_size` that it uses, and the script does not */
  Position end;     /* of the text */
} Listing;

/* Reads a model of the problem that the script has just asked about. Returns false on an error. */
bool listing_read(Smt *smt, Source *source, Script *script, const Problem *problem,
                  Listing *listing, Diagnostic *error);

/* Its part that reads a list of definitions. */
bool listing_read_forms(Elaborator *e, Sexps forms, Listing *listing);

/* Among hints, makes a warning of the error, if there is one. Returns whether none is left. */
bool listing_forgive(Smt *smt, const Listing *listing, Diagnostic *error);

/* Either verdict may come before either witness, since a `query` has them the other way round. */
bool listing_is_verdict(const Sexp *form);

#endif
