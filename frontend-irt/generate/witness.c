/* A witness must be a genuine value of its type. With one from the surplus of the logic, the guard
 * of a pair could be made false, and then anything would follow. So an exists of such a sort
 * requires its value to be genuine, and each variable of the program is assumed to be. That means:
 *
 * - for an enumeration, to be the index of a constructor;
 * - for a table, which is a set or a map with an enumeration on either side, to be genuine at every
 *   key. This is assumed at the keys in scope only, so that the logic needs no quantifier;
 * - for any other sort, an uninterpreted predicate. Such a witness must equal a variable. */
#include "frontend-irt/generate/finite.h"

/* Facts pair each table with this many keys, and each key with this many tables. */
enum { NEAREST = 8 };

typedef struct {
  Sort *sort;
  Operator *predicate; /* an enumeration does not use it */
} Chosen;

typedef struct Bound {
  Variable *variable;
  const struct Bound *outer;
} Bound;

typedef struct {
  Generator *g;
  Map finite;
  VECTOR(Chosen) chosen; /* the sorts of the witnesses that need care, except for tables */
} Pass;

static bool is_enum(Sort *sort) {
  return sort_head(sort)->data && sort_head(sort)->data->is_enum;
}

static bool same_sort(Generator *g, Sort *one, Sort *other) {
  return sort_unify(g->arena, ground(g, one), ground(g, other)) == UNIFIED;
}

/* What a table holds at a key that is not genuine; NULL if its sort has no such literal. */
static Term *filler_of(Generator *g, const Sort *table) {
  Sort *value = table->data == g->builtins->set ? g->builtins->boolean : table->parts.at[1];
  if (same_sort(g, value, g->builtins->boolean))
    return expr_new(g->arena, (Term){EXPR_LITERAL, .text = "false"});
  return is_enum(value) || same_sort(g, value, g->builtins->integer) ? term_index(g->arena, 0)
                                                                     : NULL;
}

static bool is_table(Pass *p, Sort *sort) {
  Generator *g = p->g;
  sort = ground(g, sort);
  if (sort->data != g->builtins->set && sort->data != g->builtins->map)
    return false;
  Sort *key = sort->parts.at[0];
  if (is_enum(key))
    return filler_of(g, sort) != NULL;
  return is_enum(LAST(sort->parts)) && !has_surplus(g, &p->finite, key);
}

static Terms genuine_at(Generator *g, Variable *table, Variable *key) {
  const Sort *sort = sort_head(table->sort);
  Term *whole = term_variable(g->arena, table);
  Term *index = term_variable(g->arena, key);
  Term *entry = sort->data == g->builtins->set
                    ? term_operation(g->arena, g->builtins->member, EXPRS(g->arena, index, whole))
                    : term_operation(g->arena, g->builtins->select, EXPRS(g->arena, whole, index));
  Terms facts = {0};
  if (sort->data == g->builtins->map && is_enum(sort->parts.at[1]))
    facts = alternatives_of(g, sort->parts.at[1], entry);
  if (is_enum(key->sort)) {
    Term *is_key = conjunction(g, alternatives_of(g, key->sort, index));
    APPEND(g->arena, facts,
           provided(g, EXPRS(g->arena, apply_operator(g, g->builtins->negation, is_key)),
                    EXPRS(g->arena, equation(g, entry, filler_of(g, sort)))));
  }
  return facts;
}

static const Chosen *find_chosen(Pass *p, Sort *sort) {
  EACH (i, p->chosen)
    if (same_sort(p->g, p->chosen.at[i].sort, sort))
      return &p->chosen.at[i];
  return NULL;
}

static Terms genuine(Pass *p, Variable *variable) {
  Generator *g = p->g;
  Term *value = term_variable(g->arena, variable);
  if (is_enum(variable->sort))
    return alternatives_of(g, variable->sort, value);
  return EXPRS(g->arena, apply_operator(g, find_chosen(p, variable->sort)->predicate, value));
}

static void require_genuine(Pass *p, Node *exists) {
  Generator *g = p->g;
  Variable *ghost = exists->variable;
  Terms claims = {0};
  g->cursor = exists;
  if (is_table(p, ghost->sort)) {
    Variable *key = variable_new(g->arena, "key", sort_head(ghost->sort)->parts.at[0]);
    key->is_key = true;
    open_forall(g, key, (Terms){0});
    g->cursor->is_live = true;
    claims = genuine_at(g, ghost, key);
  } else {
    if (!find_chosen(p, ghost->sort))
      PUSH(g->arena, p->chosen, (Chosen){ghost->sort, new_predicate(g, "genuine", ghost->sort)});
    claims = genuine(p, ghost);
  }
  const char *reason =
      arena_format(g->arena, "the implicit '%s' of '%s' must be known to be a value of '%s'",
                   ghost->name, exists->text, sort_show(g->arena, ghost->sort));
  add_head(g, conjunction(g, claims), ghost->call, reason)->is_live = true;
}

static void assume_entries(Generator *g, Node *binder, const Bound *others, bool binds_table) {
  for (size_t found = 0; others && found < NEAREST; others = others->outer) {
    Variable *table = binds_table ? binder->variable : others->variable;
    Variable *key = binds_table ? others->variable : binder->variable;
    if (same_sort(g, sort_head(table->sort)->parts.at[0], key->sort)) {
      APPEND(g->arena, binder->terms, genuine_at(g, table, key));
      found++;
    }
  }
}

/* A value of the program has the range of its enumeration already, unless that is a unit. */
static bool lacks_fact(Pass *p, const Variable *variable) {
  if (variable->is_key)
    return false;
  if (is_enum(variable->sort) && sort_head(variable->sort)->data->constructors.count > 1)
    return variable->is_ghost;
  return find_chosen(p, variable->sort) != NULL;
}

static void assume_genuine(Pass *p, Node *node, const Bound *variables, const Bound *tables) {
  Variable *variable = node->kind == NODE_FORALL && node->is_live ? node->variable : NULL;
  Bound as_variable = {variable, variables};
  Bound as_table = {variable, tables};
  if (variable && (variable->type || variable->is_ghost || variable->is_key)) {
    if (lacks_fact(p, variable))
      APPEND(p->g->arena, node->terms, genuine(p, variable));
    assume_entries(p->g, node, tables, false);
    if (is_table(p, variable->sort)) {
      assume_entries(p->g, node, variables, true);
      tables = &as_table;
    }
    variables = &as_variable;
  }
  EACH (i, node->children)
    assume_genuine(p, node->children.at[i], variables, tables);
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
  Pass p = {g, .finite = finite_variables(g)};
  EACH (i, g->choices) {
    Node *exists = g->choices.at[i];
    if (exists->is_live && has_surplus(g, &p.finite, exists->variable->sort))
      require_genuine(&p, exists);
  }
  EACH (i, p.chosen)
    if (!is_enum(p.chosen.at[i].sort))
      assume_inhabited(g, p.chosen.at[i].sort);
  assume_genuine(&p, g->constraint.root, NULL, NULL);
}
