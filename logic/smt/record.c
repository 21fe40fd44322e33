#include "logic/smt/record.h"

#include "logic/smt/fold.h"

/* Records of records can be exponentially large. */
enum { MOST_PARTS = 256 };

static Symbol only_constructor(Smt *smt, Sort sort) {
  bool single = Z3_get_sort_kind(smt->z3, sort) == Z3_DATATYPE_SORT &&
                Z3_get_datatype_sort_num_constructors(smt->z3, sort) == 1;
  return single ? Z3_get_datatype_sort_constructor(smt->z3, sort, 0) : NULL;
}

static bool fits(Smt *smt, Sort sort, size_t *parts) {
  Symbol constructor = only_constructor(smt, sort);
  for (unsigned i = 0; constructor && i < Z3_get_arity(smt->z3, constructor); i++)
    if (++*parts > MOST_PARTS || !fits(smt, Z3_get_domain(smt->z3, constructor, i), parts))
      return false;
  return true;
}

Symbol record_constructor(Smt *smt, Sort sort) {
  return fits(smt, sort, &(size_t){0}) ? only_constructor(smt, sort) : NULL;
}

static Terms parts_of(Smt *smt, Symbol constructor, Term record) {
  return term_symbol(smt, record) == constructor ? term_args(smt, record)
                                                 : fold_fields(smt, constructor, record);
}

Terms record_fields(Smt *smt, Terms terms) {
  Terms fields = {0};
  EACH (i, terms) {
    Symbol constructor = record_constructor(smt, term_sort(smt, terms.at[i]));
    if (constructor)
      APPEND(smt->arena, fields, record_fields(smt, parts_of(smt, constructor, terms.at[i])));
    else
      PUSH(smt->arena, fields, terms.at[i]);
  }
  return fields;
}

static Term build(Smt *smt, Sort sort, Terms fields, size_t *next) {
  Symbol constructor = record_constructor(smt, sort);
  if (!constructor)
    return fields.at[(*next)++];
  Terms parts = {0};
  for (unsigned i = 0; i < Z3_get_arity(smt->z3, constructor); i++)
    PUSH(smt->arena, parts, build(smt, Z3_get_domain(smt->z3, constructor, i), fields, next));
  return term_apply(smt, constructor, parts);
}

Terms record_build(Smt *smt, Terms like, Terms fields) {
  Terms built = {0};
  size_t next = 0;
  EACH (i, like)
    PUSH(smt->arena, built, build(smt, term_sort(smt, like.at[i]), fields, &next));
  return built;
}

Terms record_variables(Smt *smt, Terms variables) {
  Terms all = {0};
  EACH (i, variables) {
    Term variable = variables.at[i];
    Terms fields = record_fields(smt, TERMS(variable));
    EACH (k, fields)
      PUSH(smt->arena, all,
           fields.at[k] == variable
               ? variable
               : smt_variable(smt, smt_variable_name(smt, variable), term_sort(smt, fields.at[k])));
  }
  return all;
}

static Term simplify_step(void *data, Term term) {
  Smt *smt = data;
  if (term_operator(smt, term) != Z3_OP_EQ ||
      !record_constructor(smt, term_sort(smt, term_arg(smt, term, 0))))
    return term;
  return term_all_equal(smt, record_fields(smt, TERMS(term_arg(smt, term, 0))),
                        record_fields(smt, TERMS(term_arg(smt, term, 1))));
}

static Term select_step(void *data, Term term) {
  Smt *smt = data;
  Term choice = term_operator(smt, term) == Z3_OP_DT_ACCESSOR ? term_arg(smt, term, 0) : NULL;
  if (!choice || term_operator(smt, choice) != Z3_OP_ITE ||
      !record_constructor(smt, term_sort(smt, choice)))
    return term;
  Symbol selector = term_symbol(smt, term);
  return Z3_mk_ite(smt->z3, term_arg(smt, choice, 0),
                   term_apply(smt, selector, TERMS(term_arg(smt, choice, 1))),
                   term_apply(smt, selector, TERMS(term_arg(smt, choice, 2))));
}

/* Each round moves the selectors past one `ite`. */
Term record_simplify(Smt *smt, Term term) {
  enum { MOST_ROUNDS = 8 };
  term = term_rewrite(smt, term, simplify_step, smt);
  Term before = NULL;
  for (int round = 0; round < MOST_ROUNDS && term != before; round++) {
    before = term;
    term = term_simplify(smt, term_rewrite(smt, term, select_step, smt));
  }
  return term;
}
