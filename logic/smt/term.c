#include "logic/smt/term.h"

Term term_true(Smt *smt) {
  return Z3_mk_true(smt->z3);
}

Term term_false(Smt *smt) {
  return Z3_mk_false(smt->z3);
}

Term term_not(Smt *smt, Term formula) {
  switch (term_operator(smt, formula)) {
  case Z3_OP_TRUE:
    return term_false(smt);
  case Z3_OP_FALSE:
    return term_true(smt);
  case Z3_OP_NOT:
    return term_arg(smt, formula, 0);
  default:
    return Z3_mk_not(smt->z3, formula);
  }
}

typedef Z3_ast Connective(Z3_context, unsigned, const Z3_ast *);

static Term connect(Smt *smt, Terms formulas, Connective *make, Term neutral) {
  Term absorbing = term_not(smt, neutral);
  Terms kept = {0};
  EACH (i, formulas) {
    if (formulas.at[i] == absorbing)
      return absorbing;
    if (formulas.at[i] != neutral)
      PUSH(smt->arena, kept, formulas.at[i]);
  }
  if (kept.count <= 1)
    return kept.count ? kept.at[0] : neutral;
  return make(smt->z3, (unsigned)kept.count, kept.at);
}

Term term_and(Smt *smt, Terms formulas) {
  return connect(smt, formulas, Z3_mk_and, term_true(smt));
}

Term term_or(Smt *smt, Terms formulas) {
  return connect(smt, formulas, Z3_mk_or, term_false(smt));
}

Term term_equal(Smt *smt, Term left, Term right) {
  return left == right ? term_true(smt) : Z3_mk_eq(smt->z3, left, right);
}

Term term_all_equal(Smt *smt, Terms left, Terms right) {
  Terms equations = {0};
  EACH (i, left)
    PUSH(smt->arena, equations, term_equal(smt, left.at[i], right.at[i]));
  return term_and(smt, equations);
}

static Term quantify(Smt *smt, bool universal, Terms variables, Term body) {
  if (!variables.count || term_is_true(smt, body) || term_is_false(smt, body))
    return body;
  Z3_app *bound = NEW_ARRAY(smt->arena, Z3_app, variables.count);
  EACH (i, variables)
    bound[i] = Z3_to_app(smt->z3, variables.at[i]);
  return Z3_mk_quantifier_const(smt->z3, universal, 1, (unsigned)variables.count, bound, 0, NULL,
                                body);
}

Term term_exists(Smt *smt, Terms variables, Term body) {
  return quantify(smt, false, variables, body);
}

Term term_forall(Smt *smt, Terms variables, Term body) {
  return quantify(smt, true, variables, body);
}

static bool is_usable_trigger(Smt *smt, Terms variables, Terms parts) {
  Terms subterms = term_subterms(smt, parts);
  EACH (i, subterms) {
    Z3_decl_kind op = term_operator(smt, subterms.at[i]);
    if (op == Z3_OP_INTERNAL || (op >= Z3_OP_EQ && op <= Z3_OP_IMPLIES))
      return false;
  }
  EACH (i, parts)
    if (!term_arity(smt, parts.at[i]))
      return false;
  return !term_except(smt, variables, subterms).count;
}

Term term_triggered(Smt *smt, Terms variables, Term body, Terms triggers) {
  VECTOR(Z3_pattern) patterns = {0};
  EACH (i, triggers) {
    Terms parts = term_args(smt, triggers.at[i]);
    if (variables.count && is_usable_trigger(smt, variables, parts))
      PUSH(smt->arena, patterns, Z3_mk_pattern(smt->z3, (unsigned)parts.count, parts.at));
  }
  if (!patterns.count)
    return term_forall(smt, variables, body);
  return Z3_mk_forall_const(smt->z3, 1, (unsigned)variables.count, (Z3_app *)variables.at,
                            (unsigned)patterns.count, patterns.at, body);
}

Term term_shape(Smt *smt, Terms variables, Term term) {
  Terms places = {0};
  EACH (i, variables) {
    Symbol place = smt_symbol(smt, arena_format(smt->arena, "|place %zu", i), (Sorts){0},
                              term_sort(smt, variables.at[i]));
    PUSH(smt->arena, places, term_apply(smt, place, (Terms){0}));
  }
  PUSH(smt->arena, places, term_substitute(smt, term, variables, places));
  return term_tuple(smt, places);
}

Term term_apply(Smt *smt, Symbol symbol, Terms args) {
  return Z3_mk_app(smt->z3, symbol, (unsigned)args.count, args.at);
}

Term term_apply_new(Smt *smt, Z3_symbol name, Terms args, Sort range) {
  Arena scratch = {0};
  Sort *domain = NEW_ARRAY(&scratch, Sort, args.count);
  EACH (i, args)
    domain[i] = term_sort(smt, args.at[i]);
  Symbol symbol = Z3_mk_func_decl(smt->z3, name, (unsigned)args.count, domain, range);
  arena_release(&scratch);
  return term_apply(smt, symbol, args);
}

Term term_any_value(Smt *smt, Sort sort) {
  Z3_model empty = Z3_mk_model(smt->z3);
  Z3_model_inc_ref(smt->z3, empty);
  Term value = NULL;
  Z3_model_eval(smt->z3, empty, smt_variable(smt, "any", sort), true, &value);
  Z3_model_dec_ref(smt->z3, empty);
  return value;
}

Sort term_sort(Smt *smt, Term term) {
  return Z3_get_sort(smt->z3, term);
}

Z3_sort_kind term_sort_kind(Smt *smt, Term term) {
  return Z3_get_sort_kind(smt->z3, term_sort(smt, term));
}

unsigned term_width(Smt *smt, Term word) {
  return Z3_get_bv_sort_size(smt->z3, term_sort(smt, word));
}

Sorts term_sorts(Smt *smt, Terms terms) {
  Sorts sorts = {0};
  RESERVE(smt->arena, sorts, terms.count);
  EACH (i, terms)
    PUSH(smt->arena, sorts, term_sort(smt, terms.at[i]));
  return sorts;
}

bool term_same_sorts(Smt *smt, Terms left, Terms right) {
  for (size_t i = 0; i < left.count && i < right.count; i++)
    if (term_sort(smt, left.at[i]) != term_sort(smt, right.at[i]))
      return false;
  return left.count == right.count;
}

Symbol term_symbol(Smt *smt, Term term) {
  return Z3_is_app(smt->z3, term) ? Z3_get_app_decl(smt->z3, Z3_to_app(smt->z3, term)) : NULL;
}

Z3_decl_kind term_operator(Smt *smt, Term term) {
  Symbol symbol = term_symbol(smt, term);
  return symbol ? Z3_get_decl_kind(smt->z3, symbol) : Z3_OP_INTERNAL;
}

unsigned term_arity(Smt *smt, Term term) {
  return Z3_is_app(smt->z3, term) ? Z3_get_app_num_args(smt->z3, Z3_to_app(smt->z3, term)) : 0;
}

Term term_arg(Smt *smt, Term term, unsigned index) {
  return Z3_get_app_arg(smt->z3, Z3_to_app(smt->z3, term), index);
}

Terms term_args(Smt *smt, Term term) {
  unsigned arity = term_arity(smt, term);
  Terms args = {NEW_ARRAY(smt->arena, Term, arity), arity, arity};
  for (unsigned i = 0; i < arity; i++)
    args.at[i] = term_arg(smt, term, i);
  return args;
}

bool term_is_number(Smt *smt, Term term) {
  return term_sort_kind(smt, term) == Z3_INT_SORT || term_sort_kind(smt, term) == Z3_REAL_SORT;
}

/* Z3 4.8.12 does not tell how many indices a sort has. */
bool term_is_plain_array(Smt *smt, Term term) {
  Sort sort = term_sort(smt, term);
  return Z3_get_sort_kind(smt->z3, sort) == Z3_ARRAY_SORT &&
         sort == Z3_mk_array_sort(smt->z3, Z3_get_array_sort_domain(smt->z3, sort),
                                  Z3_get_array_sort_range(smt->z3, sort));
}

bool term_is_atom(Smt *smt, Term term) {
  if (term_sort_kind(smt, term) != Z3_BOOL_SORT)
    return false;
  return term_arity(smt, term) ? term_sort_kind(smt, term_arg(smt, term, 0)) != Z3_BOOL_SORT
                               : smt_is_variable(smt, term);
}

bool term_is_true(Smt *smt, Term term) {
  return term_operator(smt, term) == Z3_OP_TRUE;
}

bool term_is_false(Smt *smt, Term term) {
  return term_operator(smt, term) == Z3_OP_FALSE;
}

Symbol term_selector(Smt *smt, Symbol constructor, unsigned field) {
  Sort sort = Z3_get_range(smt->z3, constructor);
  unsigned index = 0;
  while (Z3_get_datatype_sort_constructor(smt->z3, sort, index) != constructor)
    index++;
  return Z3_get_datatype_sort_constructor_accessor(smt->z3, sort, index, field);
}

/* Z3 calls an element an uninterpreted constant, but unlike a declared one it has an index. */
bool term_is_element(Smt *smt, Term term) {
  return term_sort_kind(smt, term) == Z3_UNINTERPRETED_SORT && term_symbol(smt, term) &&
         !term_arity(smt, term) && Z3_get_decl_num_parameters(smt->z3, term_symbol(smt, term)) > 0;
}

bool term_is_binder(Smt *smt, Term term) {
  return Z3_get_ast_kind(smt->z3, term) == Z3_QUANTIFIER_AST;
}

bool term_is_exists(Smt *smt, Term term) {
  return term_is_binder(smt, term) && Z3_is_quantifier_exists(smt->z3, term);
}

Terms term_bound_variables(Smt *smt, Term binder) {
  Z3_context z3 = smt->z3;
  Terms variables = {0};
  for (unsigned i = 0; i < Z3_get_quantifier_num_bound(z3, binder); i++)
    PUSH(smt->arena, variables,
         Z3_mk_const(z3, Z3_get_quantifier_bound_name(z3, binder, i),
                     Z3_get_quantifier_bound_sort(z3, binder, i)));
  return variables;
}

Term term_instantiate(Smt *smt, Term binder, Terms values) {
  Term *by_index = NEW_ARRAY(smt->arena, Term, values.count); /* index 0 is the last one bound */
  EACH (i, values)
    by_index[values.count - 1 - i] = values.at[i];
  Term body = Z3_get_quantifier_body(smt->z3, binder);
  return Z3_substitute_vars(smt->z3, body, (unsigned)values.count, by_index);
}

Term term_substitute(Smt *smt, Term term, Terms from, Terms to) {
  return from.count ? Z3_substitute(smt->z3, term, (unsigned)from.count, from.at, to.at) : term;
}

Term term_integer(Smt *smt, int64_t value) {
  return Z3_mk_int64(smt->z3, value, Z3_mk_int_sort(smt->z3));
}

Term term_plus(Smt *smt, Term left, Term right) {
  return Z3_mk_add(smt->z3, 2, (Term[]){left, right});
}

Term term_minus(Smt *smt, Term left, Term right) {
  return Z3_mk_sub(smt->z3, 2, (Term[]){left, right});
}

Term term_times(Smt *smt, Term left, Term right) {
  return Z3_mk_mul(smt->z3, 2, (Term[]){left, right});
}

/* Z3 sets its walkers up anew for each call, so many terms travel best as the arguments of one. */
Term term_tuple(Smt *smt, Terms terms) {
  Z3_symbol name = Z3_mk_string_symbol(smt->z3, "|tuple");
  return term_apply_new(smt, name, terms, Z3_mk_bool_sort(smt->z3));
}

Terms term_substitute_all(Smt *smt, Terms terms, Terms from, Terms to) {
  return term_args(smt, term_substitute(smt, term_tuple(smt, terms), from, to));
}

Terms term_simplify_all(Smt *smt, Terms terms) {
  return term_args(smt, term_simplify(smt, term_tuple(smt, terms)));
}

Term term_simplify(Smt *smt, Term term) {
  Term simpler = Z3_simplify(smt->z3, term);
  return simpler ? simpler : term;
}

Map term_set(Smt *smt, Terms terms) {
  Map set = {.arena = smt->arena};
  EACH (i, terms)
    map_add(&set, terms.at[i]);
  return set;
}

static Terms filter(Smt *smt, Terms terms, Terms others, bool among) {
  Arena scratch = {0};
  Map set = {.arena = &scratch};
  EACH (i, others)
    map_add(&set, others.at[i]);
  Terms kept = {0};
  EACH (i, terms)
    if ((map_get(&set, terms.at[i]) != NULL) == among)
      PUSH(smt->arena, kept, terms.at[i]);
  arena_release(&scratch);
  return kept;
}

Terms term_among(Smt *smt, Terms terms, Terms others) {
  return filter(smt, terms, others, true);
}

Terms term_except(Smt *smt, Terms terms, Terms others) {
  return filter(smt, terms, others, false);
}
