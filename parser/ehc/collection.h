/* The operators on sets, bags and maps, which are all arrays in SMT. */
#ifndef PARSER_EHC_COLLECTION_H
#define PARSER_EHC_COLLECTION_H

#include "parser/ehc/theory.h"

/* NULL if there is none of that name. */
const FixOperator *fix_collection_find(const char *name);

/* As term_operator, but it knows the operations on sets after Z3's rewriter, which makes each a
 * connective that is mapped over them. */
Z3_decl_kind fix_set_operator(Smt *smt, Term term);

#endif
