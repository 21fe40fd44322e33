#include "solver/driver/features.h"

#include "logic/problem/branch.h"
#include "logic/smt/version.h"
#include "solver/check/summary.h"
#include "solver/engines/exists/game/game.h"
#include "solver/engines/nested/finite/finite.h"

enum { MOST_SMALL_TERMS = 2000, MOST_TINY_TERMS = 40 };

static void collect_terms(Smt *smt, const Constraint *node, Terms *terms) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      collect_terms(smt, node->parts.at[i], terms);
  } else if (node->kind == CONSTRAINT_CLAIM) {
    PUSH(smt->arena, *terms, node->claim);
  } else if (node->kind == CONSTRAINT_CALL) {
    APPEND(smt->arena, *terms, node->call.args);
  } else {
    APPEND(smt->arena, *terms, node->variables);
    PUSH(smt->arena, *terms, node->guard);
    collect_terms(smt, node->body, terms);
  }
}

/* Whether no head is under more than one call, with `calls` of them around the node. */
static bool is_linear(const Constraint *node, size_t calls) {
  if (node->kind == CONSTRAINT_CLAIM || node->kind == CONSTRAINT_CALL)
    return calls <= 1;
  if (node->kind != CONSTRAINT_AND)
    return is_linear(node->body, calls + node->calls.count);
  EACH (i, node->parts)
    if (!is_linear(node->parts.at[i], calls))
      return false;
  return true;
}

static unsigned feature_of_sort(Z3_sort_kind kind) {
  switch (kind) {
  case Z3_REAL_SORT:
    return REALS;
  case Z3_ARRAY_SORT:
    return ARRAYS;
  case Z3_DATATYPE_SORT:
    return DATATYPES;
  case Z3_BV_SORT:
    return BIT_VECTORS;
  default:
    return 0;
  }
}

/* Whether one of the terms is of a datatype that is no record. */
static bool has_variants(Smt *smt, Terms terms) {
  EACH (i, terms)
    if (term_sort_kind(smt, terms.at[i]) == Z3_DATATYPE_SORT &&
        Z3_get_datatype_sort_num_constructors(smt->z3, term_sort(smt, terms.at[i])) > 1)
      return true;
  return false;
}

unsigned features_of(Smt *smt, const Problem *problem) {
  Terms terms = {0};
  collect_terms(smt, problem->root, &terms);
  terms = term_subterms(smt, terms);
  unsigned features = version_has_global_guidance() ? GLOBAL_GUIDANCE : 0;
  if (!problem_is_recursive(smt, problem))
    features |= ACYCLIC;
  if (problem->existentials.count ||
      (problem->meaning == FUNCTIONS_CHOSEN && problem->functions.count))
    features |= CHOICES;
  if (problem->existentials.count && !problem->functions.count)
    features |= TEMPLATES | (game_accepts(smt, problem) ? GAME : 0);
  if (terms.count <= MOST_SMALL_TERMS)
    features |= SMALL;
  if (terms.count <= MOST_TINY_TERMS)
    features |= TINY;
  if (problem->qualifiers.count)
    features |= QUALIFIERS;
  if (summary_applies(smt, problem))
    features |= SUMMARIES;
  if (finite_applies(smt, problem))
    features |= SORTS;
  if (features & SMALL && term_is_nonlinear(smt, problem_terms(smt, problem)))
    features |= PRODUCTS;
  if (is_linear(problem->root, 0))
    features |= LINEAR;
  EACH (i, terms)
    features |= feature_of_sort(term_sort_kind(smt, terms.at[i]));
  if (features & ARRAYS && features & DATATYPES && !has_variants(smt, terms))
    features |= STORAGE;
  return features;
}
