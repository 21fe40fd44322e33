#include "parser/ehc/flux.h"

#include "logic/smt/loose.h"
#include "logic/smt/term.h"
#include "parser/ehc/collection.h"

#include <fnmatch.h>
#include <string.h>

/* The patterns are as in the shell. */
static bool fits_any(const char *text, const char *const *patterns, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (fnmatch(patterns[i], text, 0) == 0)
      return true;
  return false;
}

bool flux_is_keyword(const char *word) {
  static const char *const words[] = {"and", "or",     "not",   "=>",     "if",
                                      "mod", "[-+*/]", "[<=>]", "[<>!]=", "cast"};
  return fits_any(word, words, LENGTH(words));
}

bool flux_is_theory_function(const char *word) {
  static const char *const words[] = {
      "strLen",      "Set_empty",   "Set_sng",     "Set_c[ua]p",  "Set_dif",        "Set_mem",
      "Set_sub",     "Map_default", "Map_select",  "Map_store",   "int_to_bv8",     "int_to_bv32",
      "int_to_bv64", "bv8_to_int",  "bv32_to_int", "bv64_to_int", "bv[us][lg][et]", "bv[us]div",
      "bv[us]rem",   "bv[la]shr",   "bvshl",       "bvand",       "bvor",           "bvxor",
      "bvnot",       "bvneg",       "bvadd",       "bvsub",       "bvmul"};
  return fits_any(word, words, LENGTH(words));
}

bool flux_reads_name(const char *name) {
  static const char *const unknown[] = {"mktuple[0-9]*", "tuple[0-9]*", "Tuple[0-9]*", "constgen$*",
                                        "[gl][te]",      "_$",          "?*-*"};
  return !fits_any(name, unknown, LENGTH(unknown));
}

/* A map to Booleans would be written as a set. */
bool flux_reads_sort(const char *sort) {
  static const char *const unknown[] = {"*Tuple*", "*@(*", "*...*", "*Bag_t*", "*Map_t*bool)*"};
  return !fits_any(sort, unknown, LENGTH(unknown));
}

bool flux_reads_numeral(const char *digits) {
  static const char largest[] = "170141183460469231731687303715884105727"; /* 2^127 - 1 */
  return strlen(digits) < strlen(largest) ||
         (strlen(digits) == strlen(largest) && strcmp(digits, largest) <= 0);
}

bool flux_may_be_operator(const char *name) {
  return fnmatch("c[0-9]*", name, 0) == 0;
}

/* An intersection with complements is a difference. */
static Term without_complements(Smt *smt, Term intersection) {
  Terms kept = {0};
  Terms removed = {0};
  Terms sets = term_args(smt, intersection);
  EACH (i, sets) {
    bool complement = fix_set_operator(smt, sets.at[i]) == Z3_OP_SET_COMPLEMENT;
    PUSH(smt->arena, *(complement ? &removed : &kept),
         complement ? term_arg(smt, sets.at[i], 0) : sets.at[i]);
  }
  if (!kept.count || !removed.count)
    return intersection;
  Term set =
      kept.count > 1 ? Z3_mk_set_intersect(smt->z3, (unsigned)kept.count, kept.at) : kept.at[0];
  EACH (i, removed)
    set = Z3_mk_set_difference(smt->z3, set, removed.at[i]);
  return set;
}

static Term paraphrase(void *data, Term term) {
  Smt *smt = data;
  if (loose_kind(smt, term) == LOOSE_FORALL)
    return term_not(smt, loose_bind(smt, LOOSE_EXISTS, loose_variables(smt, term),
                                    term_not(smt, loose_body(smt, term))));
  return fix_set_operator(smt, term) == Z3_OP_SET_INTERSECT ? without_complements(smt, term) : term;
}

Term flux_paraphrase(Smt *smt, Term term) {
  return term_rewrite(smt, term, paraphrase, smt);
}
