#include "qe/closure.h"

struct Closure {
  Smt *smt;
  Terms terms;
  Map known;
  Map out_of_scope;
  Map parent;         /* union-find; a root has none */
  Map own_form;       /* the terms that are well scoped as they stand */
  Map representative; /* root -> a well-scoped term of its class */
};

static Term find(Closure *c, Term term) {
  Term parent = map_get(&c->parent, term);
  if (!parent)
    return term;
  Term root = find(c, parent);
  map_put(&c->parent, term, root);
  return root;
}

static bool merge(Closure *c, Term left, Term right) {
  left = find(c, left);
  right = find(c, right);
  if (left != right)
    map_put(&c->parent, left, right);
  return left != right;
}

static void add(Closure *c, Term term);

static void add_selectors(Closure *c, Term value) {
  Smt *smt = c->smt;
  for (unsigned i = 0; i < term_arity(smt, value); i++) {
    Symbol selector = term_selector(smt, term_symbol(smt, value), i);
    Term field = term_apply(smt, selector, TERMS(value));
    add(c, field);
    merge(c, field, term_arg(smt, value, i));
  }
}

/* Binders are left out, and never get a well-scoped form. */
static void add(Closure *c, Term term) {
  Smt *smt = c->smt;
  if (term_is_binder(smt, term) || !map_add(&c->known, term))
    return;
  bool well_scoped = !map_get(&c->out_of_scope, term);
  for (unsigned i = 0; i < term_arity(smt, term); i++) {
    add(c, term_arg(smt, term, i));
    well_scoped &= map_get(&c->own_form, term_arg(smt, term, i)) != NULL;
  }
  if (well_scoped)
    map_add(&c->own_form, term);
  PUSH(smt->arena, c->terms, term);
  if (term_operator(smt, term) == Z3_OP_EQ)
    merge(c, term_arg(smt, term, 0), term_arg(smt, term, 1));
  if (term_operator(smt, term) == Z3_OP_DT_CONSTRUCTOR)
    add_selectors(c, term);
}

/* Terms are hash-consed, so applying a function to the roots of its arguments gives a signature. */
static bool merge_congruent(Closure *c) {
  Smt *smt = c->smt;
  Map owner = {.arena = smt->arena};
  bool merged = false;
  EACH (i, c->terms) {
    Term term = c->terms.at[i];
    Terms roots = term_args(smt, term);
    if (!roots.count)
      continue;
    EACH (k, roots)
      roots.at[k] = find(c, roots.at[k]);
    Term signature = Z3_update_term(smt->z3, term, (unsigned)roots.count, roots.at);
    if (map_get(&owner, signature))
      merged |= merge(c, term, map_get(&owner, signature));
    else
      map_put(&owner, signature, term);
  }
  return merged;
}

/* `term` with its ill-scoped arguments replaced by representatives, or NULL if one is missing. */
static Term well_scoped_form(Closure *c, Term term) {
  if (map_get(&c->own_form, term))
    return term;
  Terms args = term_args(c->smt, term);
  EACH (i, args) {
    if (!map_get(&c->own_form, args.at[i]))
      args.at[i] = map_get(&c->representative, find(c, args.at[i]));
    if (!args.at[i])
      return NULL;
  }
  return args.count ? Z3_update_term(c->smt->z3, term, (unsigned)args.count, args.at) : NULL;
}

static bool elect_representatives(Closure *c, bool own_forms_only) {
  bool elected = false;
  EACH (i, c->terms) {
    Term term = c->terms.at[i];
    if (map_get(&c->representative, find(c, term)) ||
        (own_forms_only && !map_get(&c->own_form, term)))
      continue;
    Term form = well_scoped_form(c, term);
    map_put(&c->representative, find(c, term), form);
    elected |= form != NULL;
  }
  return elected;
}

Closure *closure_new(Smt *smt, Term formula, Terms out_of_scope) {
  Map empty = {.arena = smt->arena};
  Closure *c = NEW(smt->arena, Closure);
  *c = (Closure){smt, {0}, empty, term_set(smt, out_of_scope), empty, empty, empty};
  add(c, formula);
  while (merge_congruent(c)) {
  }
  elect_representatives(c, true);
  while (elect_representatives(c, false)) {
  }
  return c;
}

Terms closure_equals(Closure *closure, Term term) {
  Terms equals = {0};
  EACH (i, closure->terms) {
    Term member = closure->terms.at[i];
    Term form =
        find(closure, member) == find(closure, term) ? well_scoped_form(closure, member) : NULL;
    if (form)
      PUSH(closure->smt->arena, equals, form);
  }
  return equals;
}
