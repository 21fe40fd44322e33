/* What refinements apply must be unfolded, since no code does it: each measure on a constructor,
 * and the signature of a named function at its arguments. These facts hold everywhere, so each goes
 * to the innermost binder of its variables, and serves all that is below.
 *
 * A counterexample gives a measure only finitely many values. If a fact about a witness were a
 * guard, another witness could falsify it, and nothing below could be refuted. So such facts are
 * named by a Boolean, which all claims assume but the equations that pin those witnesses down. */
#include "frontend-irt/generate/generator.h"

/* A fact repeats its term, so those of all the parts of a term are quadratic in it. */
enum { LARGEST_TERM = 200 };

typedef struct {
  Node *node;
  size_t depth;
  Terms facts, facts_of_witnesses;
  Term *settled; /* of an exists: what a claim that pins it down may assume */
} Binder;

typedef struct {
  Term *term;
  Sort *sort;
} Occurrence;

typedef struct {
  Generator *g;
  Binder *outermost;
  Map binders; /* Variable -> Binder */
  Map namers;  /* the Nodes that name facts of witnesses */
  Names stated;
  VECTOR(Occurrence) found; /* in the formula at hand */
} Pass;

/* The facts of a constructor in code are stated when it is evaluated. */
static bool is_written_constructor(const Term *term) {
  return term_is_construction(term) && term->position.line;
}

static bool unfolds(const Term *term) {
  return is_written_constructor(term) || (term->kind == EXPR_APPLY && signature_of_callee(term));
}

static bool has_part_to_unfold(const Term *term) {
  bool found = unfolds(term);
  EACH (i, term->parts)
    found = found || has_part_to_unfold(term->parts.at[i]);
  return found;
}

/* A term keeps the sort that it had in a polymorphic signature, so this infers it anew. Returns the
 * term's size. */
static size_t find(Pass *p, Term *term, Sort *sort) {
  Arena *arena = p->g->arena;
  Sort *own = term->kind == EXPR_VARIABLE ? term->variable->sort : NULL;
  if (term->kind == EXPR_LITERAL)
    own = term->sort;
  if (term->kind == EXPR_OPERATION)
    own = sort_instantiate(arena, type_sort(arena, term->function->type), ANY_LEVEL,
                           &(Map){.arena = arena});
  Sort *argument = term->kind == EXPR_APPLY ? sort_hole(arena, ANY_LEVEL) : NULL;
  size_t size = 1;
  EACH (i, term->parts) {
    if (term->kind == EXPR_OPERATION) {
      size += find(p, term->parts.at[i], sort_head(own)->parts.at[0]);
      own = sort_head(own)->parts.at[1];
    } else if (term->kind == TERM_UNKNOWN) {
      size += find(p, term->parts.at[i], term->unknown->sorts.at[i]);
    } else {
      size += find(p, term->parts.at[i], i ? argument : sort_function(arena, argument, sort));
    }
  }
  if (own)
    sort_unify(arena, own, sort);
  if (size <= LARGEST_TERM && unfolds(term))
    PUSH(arena, p->found, (Occurrence){term, sort});
  return size;
}

/* Out of its context, `Nil` would not tell which list it is. */
static Term *at_sort(Generator *g, Term *term, Sort *sort) {
  if (term->kind == EXPR_VARIABLE || !sort_head(sort)->parts.count)
    return term;
  return expr_new(g->arena, (Term){TERM_CAST, .sort = sort, .parts = EXPRS(g->arena, term)});
}

static Terms unfold_constructor(Generator *g, Term *term, Sort *sort) {
  Constructor *constructor = term->function->owner;
  Sorts sorts = field_sorts(g, constructor, sort_head(sort));
  Terms fields = {0};
  EACH (i, term->parts)
    PUSH(g->arena, fields, at_sort(g, term->parts.at[i], sorts.at[i]));
  return constructor_axioms(g, constructor, sort, at_sort(g, term, sort), fields);
}

/* Adds a text that only equal terms share, and moves `*home` inwards to the term's variables. */
static void survey(Pass *p, const Term *term, Text *key, Binder **home) {
  if (term->kind == EXPR_VARIABLE) {
    Binder *binder = map_get(&p->binders, term->variable);
    *home = binder->depth > (*home)->depth ? binder : *home;
    text_format(key, "%p ", (void *)binder);
    return;
  }
  text_format(key, "(%p %s", (void *)term->function, term->text ? term->text : "");
  text_add(key, term->kind == TERM_CAST ? sort_show(p->g->arena, term->sort) : "");
  EACH (i, term->parts)
    survey(p, term->parts.at[i], key, home);
  text_add(key, ")");
}

/* NULL if the term has none. */
static const Binder *innermost_witness(const Pass *p, const Term *term) {
  const Binder *found = term->kind == EXPR_VARIABLE ? map_get(&p->binders, term->variable) : NULL;
  if (found)
    return found->node->kind == NODE_EXISTS ? found : NULL;
  EACH (i, term->parts) {
    const Binder *other = innermost_witness(p, term->parts.at[i]);
    found = other && (!found || other->depth > found->depth) ? other : found;
  }
  return found;
}

static void state(Pass *p, Term *fact) {
  Text text = {0};
  Binder *home = p->outermost;
  survey(p, fact, &text, &home);
  const char *key = text_finish(&text, p->g->arena);
  if (!names_get(&p->stated, key))
    PUSH(p->g->arena, *(innermost_witness(p, fact) ? &home->facts_of_witnesses : &home->facts),
         fact);
  names_put(&p->stated, key, fact);
}

static void unfold_formula(Pass *p, Term *formula) {
  Generator *g = p->g;
  if (!has_part_to_unfold(formula))
    return;
  p->found.count = 0;
  find(p, formula, g->builtins->boolean);
  EACH (i, p->found) {
    Occurrence at = p->found.at[i];
    Terms facts = at.term->kind == EXPR_APPLY ? facts_of_application(g, at.term)
                                              : unfold_constructor(g, at.term, ground(g, at.sort));
    EACH (k, facts)
      state(p, facts.at[k]);
  }
}

static Node *assume_below(Generator *g, Node *node, Terms facts) {
  Nodes children = node->children;
  node->children = (Nodes){0};
  Node *assumption =
      constraint_add(g->arena, node, (Node){NODE_FORALL, .terms = facts, .is_live = true});
  assumption->children = children;
  EACH (i, children)
    children.at[i]->parent = assumption;
  return assumption;
}

static void name_below(Pass *p, Node *node, Terms facts) {
  Generator *g = p->g;
  Variable *name = variable_new(g->arena, "_", g->builtins->boolean);
  Term *naming = equation(g, term_variable(g->arena, name), conjunction(g, facts));
  Node *namer = assume_below(g, node, EXPRS(g->arena, naming));
  namer->variable = name;
  map_add(&p->namers, namer);
}

static void unfold_node(Pass *p, Node *node, size_t depth) {
  if (!node->is_live)
    return;
  Binder *binder = NEW(p->g->arena, Binder);
  *binder = (Binder){node, .depth = depth};
  if (!depth)
    p->outermost = binder;
  if (node->variable)
    map_put(&p->binders, node->variable, binder);
  EACH (i, node->terms)
    unfold_formula(p, node->terms.at[i]);
  EACH (i, node->children)
    unfold_node(p, node->children.at[i], depth + 1);
  if (binder->facts_of_witnesses.count)
    name_below(p, node, binder->facts_of_witnesses);
  if (depth)
    APPEND(p->g->arena, node->terms, binder->facts);
  else if (binder->facts.count)
    assume_below(p->g, node, binder->facts);
}

static bool is_data(const Term *term) {
  if (term->kind != EXPR_VARIABLE)
    return term_is_construction(term);
  const DataType *data = sort_head(term->variable->sort)->data;
  return data && data->constructors.count;
}

static bool has_measure(const Term *term) {
  bool found = term->kind == EXPR_APPLY || (term->kind == EXPR_OPERATION && term->function->cases);
  EACH (i, term->parts)
    found = found || has_measure(term->parts.at[i]);
  return found;
}

static bool pins_down(const Generator *g, const Term *claim) {
  return claim->kind == EXPR_OPERATION && claim->function == g->builtins->equal &&
         is_data(claim->parts.at[0]) && !has_measure(claim);
}

/* The names of the facts of witnesses around a place, each NULL if there are none: of all, and of
 * those outside the innermost lambda. */
typedef struct {
  Term *all, *settled;
} Named;

static void assume_named(Pass *p, Node *node, Named named) {
  Generator *g = p->g;
  if (!node->is_live)
    return;
  if (map_get(&p->namers, node)) {
    Term **facts = &node->terms.at[0]->parts.at[1];
    *facts = named.all ? conjunction(g, EXPRS(g->arena, named.all, *facts)) : *facts;
    named.all = term_variable(g->arena, node->variable);
  }
  if (node->parameter == node)
    named.settled = named.all;
  if (node->kind == NODE_EXISTS)
    ((Binder *)map_get(&p->binders, node->variable))->settled = named.settled;
  EACH (i, node->children)
    assume_named(p, node->children.at[i], named);
  if (node->kind != NODE_HEAD || !node->text)
    return;
  const Binder *pinned =
      pins_down(g, node->terms.at[0]) ? innermost_witness(p, node->terms.at[0]) : NULL;
  Term *assumed = pinned ? pinned->settled : named.all;
  if (assumed) {
    Node head = *node;
    *node = (Node){NODE_FORALL, head.parent, .terms = EXPRS(g->arena, assumed), .is_live = true};
    constraint_add(g->arena, node, head);
  }
}

void unfold_refinements(Generator *g) {
  Pass p = {g, .binders.arena = g->arena, .stated.map.arena = g->arena};
  p.namers.arena = g->arena;
  unfold_node(&p, g->constraint.root, 0);
  assume_named(&p, g->constraint.root, (Named){0});
}
