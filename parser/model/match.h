/* From the text of a model to the checker's form. */
#ifndef PARSER_MODEL_MATCH_H
#define PARSER_MODEL_MATCH_H

#include "logic/problem/hints.h"
#include "parser/model/listing.h"

/* Gives each predicate, function and `exists` of the problem its entry. Returns NULL, with an
 * error at a place in the listing, if one is missing or does not fit.
 *
 * The model is not complete. An auxiliary predicate has no body. A choice has witnesses only if all
 * its Skolem functions are given, and otherwise allows whatever agrees with those that are. */
Model *listing_match(Smt *smt, const Problem *problem, const Listing *listing, Diagnostic *error);

/* For a listing of hints: all its entries that fit the problem. The others get a warning. */
const Hints *listing_match_hints(Smt *smt, const Problem *problem, const Listing *listing);

#endif
