/* The operators on bit-vectors. */
#ifndef PARSER_EHC_BITVECTOR_H
#define PARSER_EHC_BITVECTOR_H

#include "parser/ehc/theory.h"

#include <stdint.h>

/* An operator that is written `(_ NAME INDEX ...)`. */
typedef struct {
  FixOperator op;
  const char *shape; /* of that list, for sexp_mismatch */
  uint64_t (*width)(uint64_t operand, const unsigned *indices); /* 0 if they do not fit */
} FixIndexed;

/* NULL if there is none of that name. */
const FixOperator *fix_bitvector_find(const char *name);
const FixIndexed *fix_bitvector_indexed(const char *name);

#endif
