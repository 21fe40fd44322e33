#include "parser/ehc/collection.h"

#include "logic/smt/term.h"

static Term constant_array(Smt *smt, Sort array, Term value) {
  return Z3_mk_const_array(smt->z3, Z3_get_array_sort_domain(smt->z3, array), value);
}

static Term map_default(const FixOperation *o) {
  return constant_array(o->smt, o->range, o->args.at[0]);
}

/* A set is an array to Bool. SMT-LIB has `select` and `store` but no pointwise operations, so
 * Z3's own are used only where neither operand is a singleton. */

static Term empty_set(Smt *smt, Sort set) {
  return constant_array(smt, set, term_false(smt));
}

static Term with_member(Smt *smt, Term set, Term element) {
  return Z3_mk_store(smt->z3, set, element, term_true(smt));
}

/* The x of a set that is written {x}, or NULL. */
static Term sole_element(Smt *smt, Term set) {
  if (term_operator(smt, set) != Z3_OP_STORE)
    return NULL;
  Term element = term_arg(smt, set, 1);
  return set == with_member(smt, empty_set(smt, term_sort(smt, set)), element) ? element : NULL;
}

static Term set_empty(const FixOperation *o) {
  return empty_set(o->smt, o->range);
}

static Term set_singleton(const FixOperation *o) {
  return with_member(o->smt, set_empty(o), o->args.at[0]);
}

static Term set_insert(const FixOperation *o) {
  return with_member(o->smt, o->args.at[1], o->args.at[0]);
}

static Term look_up(const FixOperation *o) {
  return Z3_mk_select(o->smt->z3, o->args.at[1], o->args.at[0]);
}

static Term set_is_empty(const FixOperation *o) {
  Term set = o->args.at[0];
  return term_equal(o->smt, set, empty_set(o->smt, term_sort(o->smt, set)));
}

static Term set_union(const FixOperation *o) {
  EACH (i, o->args) {
    Term element = sole_element(o->smt, o->args.at[i]);
    if (element)
      return with_member(o->smt, o->args.at[1 - i], element);
  }
  return Z3_mk_set_union(o->smt->z3, 2, o->args.at);
}

static Term set_difference(const FixOperation *o) {
  Term element = sole_element(o->smt, o->args.at[1]);
  if (element)
    return Z3_mk_store(o->smt->z3, o->args.at[0], element, term_false(o->smt));
  return Z3_mk_set_difference(o->smt->z3, o->args.at[0], o->args.at[1]);
}

static Term set_subset(const FixOperation *o) {
  Term element = sole_element(o->smt, o->args.at[0]);
  if (element)
    return Z3_mk_select(o->smt->z3, o->args.at[1], element);
  return Z3_mk_set_subset(o->smt->z3, o->args.at[0], o->args.at[1]);
}

/* A bag is an array to Int. */

static Term zero(Smt *smt) {
  return term_integer(smt, 0);
}

static Term bag_empty(const FixOperation *o) {
  return constant_array(o->smt, o->range, zero(o->smt));
}

static Term bag_singleton(const FixOperation *o) {
  return Z3_mk_store(o->smt->z3, bag_empty(o), o->args.at[0], o->args.at[1]);
}

/* Applies the function at the root of `example` to the elements of arrays. */
static Term pointwise(Smt *smt, Term example, Terms arrays) {
  return Z3_mk_map(smt->z3, term_symbol(smt, example), (unsigned)arrays.count, arrays.at);
}

static Term bag_union(const FixOperation *o) {
  return pointwise(o->smt, term_plus(o->smt, zero(o->smt), zero(o->smt)), o->args);
}

/* The set of the elements whose counts in the two bags stand in the operator's relation. */
static Term bag_compare(const FixOperation *o) {
  return pointwise(o->smt, o->op->binary(o->smt->z3, zero(o->smt), zero(o->smt)), o->args);
}

static Term bag_choose(const FixOperation *o) {
  Term choice = Z3_mk_ite(o->smt->z3, term_true(o->smt), zero(o->smt), zero(o->smt));
  return pointwise(o->smt, choice, TERMS(bag_compare(o), o->args.at[0], o->args.at[1]));
}

static Term bag_subset(const FixOperation *o) {
  Term fitting = bag_compare(o);
  return term_equal(o->smt, fitting,
                    constant_array(o->smt, term_sort(o->smt, fitting), term_true(o->smt)));
}

static const FixOperator operators[] = {
    OPERATOR("Set_empty", "i", 'S', set_empty),
    OPERATOR("Set_sng", "x", 'S', set_singleton),
    OPERATOR("Set_add", "xS", 'S', set_insert, .either_order = true),
    OPERATOR("Set_mem", "xS", 'b', look_up),
    OPERATOR("Set_emp", "S", 'b', set_is_empty),
    OPERATOR("Set_sub", "SS", 'b', set_subset),
    OPERATOR("Set_cup", "SS", 'S', set_union),
    OPERATOR("Set_cap", "SS", 'S', fix_theory_direct, .variadic = Z3_mk_set_intersect),
    OPERATOR("Set_dif", "SS", 'S', set_difference),
    OPERATOR("Set_com", "S", 'S', fix_theory_direct, .unary = Z3_mk_set_complement),
    OPERATOR("Map_default", "y", 'M', map_default),
    OPERATOR("Map_select", "Mx", 'y', fix_theory_direct, .binary = Z3_mk_select),
    OPERATOR("Map_store", "Mxy", 'M', fix_theory_direct, .ternary = Z3_mk_store),
    OPERATOR("Set_card", "S", 'i', fix_theory_uninterpreted),
    OPERATOR("Bag_empty", "i", 'B', bag_empty),
    OPERATOR("Bag_sng", "xi", 'B', bag_singleton),
    OPERATOR("Bag_count", "xB", 'i', look_up, .either_order = true),
    OPERATOR("Bag_union", "BB", 'B', bag_union),
    OPERATOR("Bag_union_max", "BB", 'B', bag_choose, .binary = Z3_mk_ge),
    OPERATOR("Bag_inter_min", "BB", 'B', bag_choose, .binary = Z3_mk_le),
    OPERATOR("Bag_sub", "BB", 'b', bag_subset, .binary = Z3_mk_le),
};

const FixOperator *fix_collection_find(const char *name) {
  return fix_theory_find_in(operators, LENGTH(operators), name);
}

Z3_decl_kind fix_set_operator(Smt *smt, Term term) {
  if (term_operator(smt, term) != Z3_OP_ARRAY_MAP)
    return term_operator(smt, term);
  Symbol mapped = Z3_get_decl_func_decl_parameter(smt->z3, term_symbol(smt, term), 0);
  switch (Z3_get_decl_kind(smt->z3, mapped)) {
  case Z3_OP_OR:
    return Z3_OP_SET_UNION;
  case Z3_OP_AND:
    return Z3_OP_SET_INTERSECT;
  case Z3_OP_NOT:
    return Z3_OP_SET_COMPLEMENT;
  default:
    return Z3_OP_ARRAY_MAP;
  }
}
