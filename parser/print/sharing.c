/* A term is named in the innermost binder that holds all its uses. Its variables are in scope
 * there, since no use is outside their binders. */
#include "parser/print/sharing.h"

#include "logic/smt/loose.h"
#include "logic/smt/term.h"

typedef struct Node {
  Term term;
  size_t size; /* capped, once it is large */
  size_t uses;
  struct Node *home; /* the binder that holds all the uses so far; NULL outside any */
  size_t depth;      /* of a binder: 1, and 1 more for each home around it */
  Terms named;       /* of a binder */
} Node;

typedef struct {
  Smt *smt;
  size_t large;
  Map nodes;
  VECTOR(Node *) order; /* the large ones, parts first */
} Census;

static size_t measure(Census *c, Term term) {
  Node *node = map_get(&c->nodes, term);
  if (node)
    return node->size;
  size_t size = loose_kind(c->smt, term) ? c->large : 1;
  for (unsigned i = 0; i < term_arity(c->smt, term); i++)
    size += measure(c, term_arg(c->smt, term, i));
  node = NEW(c->nodes.arena, Node);
  *node = (Node){term, .size = size < c->large ? size : c->large};
  map_put(&c->nodes, term, node);
  if (node->size == c->large)
    PUSH(c->nodes.arena, c->order, node);
  return node->size;
}

static Node *common_home(Node *one, Node *other) {
  while (one && other && one != other) {
    if (one->depth > other->depth)
      one = one->home;
    else
      other = other->home;
  }
  return one == other ? one : NULL;
}

/* Requires that all the uses of `node` itself have been counted. */
static void count_uses_of_parts(Census *c, Node *node) {
  node->depth = node->home ? node->home->depth + 1 : 1;
  Node *home = loose_kind(c->smt, node->term) ? node : node->home;
  for (unsigned i = 0; i < term_arity(c->smt, node->term); i++) {
    Node *part = map_get(&c->nodes, term_arg(c->smt, node->term, i));
    if (part->size == c->large)
      part->home = part->uses++ ? common_home(part->home, home) : home;
  }
}

Sharing sharing_plan(Smt *smt, Arena *arena, Term term, size_t largest_repeated) {
  Census c = {smt, largest_repeated + 1, .nodes.arena = arena};
  measure(&c, term);
  for (size_t i = c.order.count; i-- > 0;)
    count_uses_of_parts(&c, c.order.at[i]);
  Sharing sharing = {.nodes = c.nodes};
  EACH (i, c.order) {
    const Node *node = c.order.at[i];
    Terms *named = node->home ? &node->home->named : &sharing.outermost;
    if (node->uses > 1)
      PUSH(arena, *named, node->term);
  }
  return sharing;
}

Terms sharing_within(const Sharing *sharing, Term binder) {
  const Node *node = binder ? map_get(&sharing->nodes, binder) : NULL;
  return node ? node->named : sharing->outermost;
}
