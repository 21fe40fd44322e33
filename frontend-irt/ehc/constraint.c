#include "frontend-irt/ehc/constraint.h"

Node *constraint_add(Arena *arena, Node *parent, Node node) {
  Node *added = NEW(arena, Node);
  *added = node;
  added->parent = parent;
  added->parameter = parent->parameter;
  PUSH(arena, parent->children, added);
  EACH (i, node.terms) {
    if (node.terms.at[i]->kind == TERM_UNKNOWN) {
      Unknown *unknown = node.terms.at[i]->unknown;
      PUSH(arena, *(node.kind == NODE_HEAD ? &unknown->heads : &unknown->guards), added);
    }
  }
  return added;
}

static void add_claims(Arena *arena, Node *node, Nodes *claims) {
  if (node->kind == NODE_HEAD && node->terms.at[0]->kind != TERM_UNKNOWN)
    PUSH(arena, *claims, node);
  EACH (i, node->children)
    add_claims(arena, node->children.at[i], claims);
}

/* A live head needs the binders above it, and these the heads of the unknowns that they assume. */
static void revive(Arena *arena, Node *head, Nodes *needed) {
  for (Node *node = head; node && !node->is_live; node = node->parent) {
    node->is_live = true;
    EACH (i, node->terms) {
      const Term *term = node->terms.at[i];
      if (term->kind == TERM_UNKNOWN && !term->unknown->is_live) {
        term->unknown->is_live = true;
        APPEND(arena, *needed, term->unknown->heads);
      }
    }
  }
}

/* The outermost parameter whose body holds `node` and that is below `home`, or NULL. */
static const Node *parameter_between(const Node *home, const Node *node) {
  const Node *outermost = NULL;
  for (const Node *p = node->parent->parameter; p != home->parameter; p = p->parent->parameter)
    outermost = p;
  return outermost;
}

static bool scope_is_too_deep(const Unknown *unknown) {
  if (!unknown->is_live || !unknown->heads.count)
    return false;
  const Node *parameter = parameter_between(unknown->home, unknown->heads.at[0]);
  EACH (i, unknown->heads)
    if (parameter_between(unknown->home, unknown->heads.at[i]) != parameter)
      return false;
  EACH (i, unknown->guards)
    if (unknown->guards.at[i]->is_live &&
        parameter_between(unknown->home, unknown->guards.at[i]) != parameter)
      return false;
  return parameter != NULL;
}

/* Adds `forall xs. k(xs) => true`. */
static void anchor(Arena *arena, Unknown *unknown) {
  Term *call = expr_new(arena, (Term){TERM_UNKNOWN, .unknown = unknown});
  Node *node = unknown->home;
  EACH (i, unknown->sorts) {
    Node binder = {NODE_FORALL, .is_live = true};
    binder.variable = variable_new(arena, "_", unknown->sorts.at[i]);
    PUSH(arena, call->parts, term_variable(arena, binder.variable));
    if (i + 1 == unknown->sorts.count)
      binder.terms = EXPRS(arena, call);
    node = constraint_add(arena, node, binder);
  }
}

static void revive_asides(Node *node) {
  node->is_live |= node->is_aside;
  for (size_t i = 0; node->is_live && i < node->children.count; i++)
    revive_asides(node->children.at[i]);
}

void constraint_prune(Arena *arena, Constraint *constraint) {
  Nodes needed = {0};
  add_claims(arena, constraint->root, &needed);
  EACH (i, needed)
    revive(arena, needed.at[i], &needed);
  revive_asides(constraint->root);
  EACH (i, constraint->unknowns)
    if (scope_is_too_deep(constraint->unknowns.at[i]))
      anchor(arena, constraint->unknowns.at[i]);
}
