/* The range of a ghost may be empty, and anything can be proved under a binder with such a range.
 * Ghosts are erased, so the program runs all the same. */
#include "frontend-irt/generate/generator.h"

static bool is_comparison(const Generator *g, const Term *term) {
  return term->kind == EXPR_OPERATION &&
         (term->function->precedence == g->builtins->equal->precedence ||
          term->function == g->builtins->equivalence);
}

bool speaks_of_self(Generator *g, Term *term) {
  return term_substitute(g->arena, term, NULL, term_self(g->arena)) != term;
}

Term *compared_with_self(Generator *g, const Term *conjunct) {
  for (size_t i = 0; i < 2 && is_comparison(g, conjunct); i++)
    if (conjunct->parts.at[i]->kind == TERM_SELF && !speaks_of_self(g, conjunct->parts.at[1 - i]))
      return conjunct->parts.at[1 - i];
  return NULL;
}

bool is_plainly_inhabited(Generator *g, Type *range) {
  Terms conjuncts = type_head(range)->refinement;
  if (conjuncts.count != 1)
    return !conjuncts.count;
  return compared_with_self(g, conjuncts.at[0]) &&
         (conjuncts.at[0]->function == g->builtins->equal ||
          conjuncts.at[0]->function == g->builtins->equivalence ||
          sort_head(type_sort(g->arena, range))->data == g->builtins->integer->data);
}

bool has_doubtful_implicit(Generator *g, Type *type) {
  for (; type->kind == TYPE_FORALL || type->kind == TYPE_IMPLICIT; type = type->body)
    if (type->kind == TYPE_IMPLICIT && !is_plainly_inhabited(g, type->domain))
      return true;
  return false;
}

Term *choose_value(Generator *g, const char *name, Type *range, Origin origin) {
  Type quantifier = {TYPE_IMPLICIT, .binder = variable_new(g->arena, name, NULL), .domain = range};
  return open_exists(g, &quantifier, origin);
}

/* What is said of a function or of data with fields may rest on measures, and is trusted. */
Type *provable_part(Generator *g, Type *type) {
  type = type_head(type);
  Sort *sort = sort_head(type_sort(g->arena, type));
  if (type_is_concrete(type) && sort->data && (sort->data->spelling || sort->data->is_enum))
    return type;
  Terms conjuncts = {0};
  EACH (i, type->refinement)
    if (!speaks_of_self(g, type->refinement.at[i]))
      PUSH(g->arena, conjuncts, type->refinement.at[i]);
  return type_refine(g->arena, type_plain(g->arena, g->builtins->integer), conjuncts);
}

void require_inhabited(Generator *g, Type *pair, Origin origin) {
  Node *cursor = g->cursor;
  while (pair->kind == TYPE_PAIR)
    pair = choose_ghost(g, pair, origin);
  Type *value = provable_part(g, pair);
  if (!is_plainly_inhabited(g, value))
    choose_value(g, "result", value, origin);
  g->cursor = cursor;
}
