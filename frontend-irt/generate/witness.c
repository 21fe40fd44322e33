/* A witness must be a genuine value of its type. With one from the surplus of the logic, the guard
 * of a pair could be made false, and then anything would follow. So an exists of such a sort
 * requires an uninterpreted predicate of its value, and each variable of the program is assumed to
 * satisfy that. In effect, such a witness must equal a variable. */
#include "frontend-irt/generate/finite.h"

typedef struct {
  Sort *sort;
  Operator *predicate;
} Chosen;

typedef struct {
  Generator *g;
  VECTOR(Chosen) chosen; /* the sorts of the witnesses that need care */
} Pass;

/* NULL if no witness of its sort needs care. */
static Term *genuine(Pass *p, Variable *variable) {
  Generator *g = p->g;
  EACH (i, p->chosen)
    if (sort_unify(g->arena, p->chosen.at[i].sort, ground(g, variable->sort)) == UNIFIED)
      return apply_operator(g, p->chosen.at[i].predicate, term_variable(g->arena, variable));
  return NULL;
}

static void require_genuine(Pass *p, Node *exists) {
  Generator *g = p->g;
  Variable *ghost = exists->variable;
  if (!genuine(p, ghost))
    PUSH(g->arena, p->chosen,
         (Chosen){ground(g, ghost->sort), new_predicate(g, "genuine", ghost->sort)});
  const char *reason =
      arena_format(g->arena, "the implicit '%s' of '%s' must be known to be a value of '%s'",
                   ghost->name, exists->text, sort_show(g->arena, ghost->sort));
  g->cursor = exists;
  add_head(g, genuine(p, ghost), ghost->call, reason)->is_live = true;
}

static void assume_genuine(Pass *p, Node *node) {
  Variable *variable = node->kind == NODE_FORALL && node->is_live ? node->variable : NULL;
  Term *fact = variable && (variable->type || variable->is_ghost) ? genuine(p, variable) : NULL;
  if (fact)
    PUSH(p->g->arena, node->terms, fact);
  EACH (i, node->children)
    assume_genuine(p, node->children.at[i]);
}

/* For a ghost that nothing constrains. */
static void assume_inhabited(Generator *g, Sort *sort) {
  Node *old = g->constraint.root;
  old->variable = variable_new(g->arena, "_", sort);
  old->variable->is_ghost = true;
  g->constraint.root = old->parent = NEW(g->arena, Node);
  old->parent->is_live = true;
  PUSH(g->arena, old->parent->children, old);
}

void keep_witnesses_genuine(Generator *g) {
  Pass p = {.g = g};
  Map finite = finite_variables(g);
  EACH (i, g->choices) {
    Node *exists = g->choices.at[i];
    if (exists->is_live && has_surplus(g, &finite, exists->variable->sort))
      require_genuine(&p, exists);
  }
  EACH (i, p.chosen)
    assume_inhabited(g, p.chosen.at[i].sort);
  assume_genuine(&p, g->constraint.root);
}
