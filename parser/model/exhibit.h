/* A witness that comes from outside, to be checked: a model, or else a counterexample. */
#ifndef PARSER_MODEL_EXHIBIT_H
#define PARSER_MODEL_EXHIBIT_H

#include "logic/problem/witness.h"

typedef struct {
  Model *model; /* from listing_match, or NULL */
  Witness counterexample;
  Terms statements; /* by step: that it derives the fact which its text says it does */
} Exhibit;

#endif
