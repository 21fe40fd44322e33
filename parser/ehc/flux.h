/* What Flux can read in a solution. The facts are from its `lib/liquid-fixpoint/src/parser.rs`, and
 * from `SexpParseCtxt` and `decoding.rs` in its crate `flux-infer`. */
#ifndef PARSER_EHC_FLUX_H
#define PARSER_EHC_FLUX_H

#include "logic/smt/smt.h"

/* A word that may open a list. Any other head of a call must be a list itself. */
bool flux_is_keyword(const char *word);

bool flux_is_theory_function(const char *word);

/* False of the names that Flux writes but cannot read back, and of those that we make up. */
bool flux_reads_name(const char *name);

/* Of a sort as the input has it. */
bool flux_reads_sort(const char *sort);

/* Of the digits of a natural number. */
bool flux_reads_numeral(const char *digits);

/* Whether a function of two integers with this name may stand for an operator of Rust, such as `&`.
 * Flux takes a call of one only in liquid-fixpoint's curried form. */
bool flux_may_be_operator(const char *name);

/* Says with Flux's operators some things that it has none for. The binders must be loose. */
Term flux_paraphrase(Smt *smt, Term term);

#endif
