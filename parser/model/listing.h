/* The text of a model: definitions in SMT-LIB, as this solver and others print them. They may be
 * bare or in lists, may follow the verdict, and may call each other in any order. */
#ifndef PARSER_MODEL_LISTING_H
#define PARSER_MODEL_LISTING_H

#include "parser/script.h"
#include "parser/smtlib/elaborator.h"

/* The body is closed: it calls no other entry, except as a recursive function that terminates. */
typedef struct {
  const char *name;
  Position position;
  Terms parameters;
  Term body;
} ListingEntry;

typedef struct {
  VECTOR(ListingEntry) entries;
  Terms universe; /* the elements of the sorts that it says are finite */
  Position end;   /* of the text */
} Listing;

/* Reads a model of the problem that the script has just asked about. Returns false on an error. */
bool listing_read(Smt *smt, Source *source, Script *script, const Problem *problem,
                  Listing *listing, Diagnostic *error);

/* Its part that reads a list of definitions. */
bool listing_read_forms(Elaborator *e, Sexps forms, Listing *listing);

/* Either verdict may come before either witness, since a `query` has them the other way round. */
bool listing_is_verdict(const Sexp *form);

#endif
