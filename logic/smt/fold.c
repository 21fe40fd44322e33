#include "logic/smt/fold.h"

Symbols fold_constructors(Smt *smt, Sort sort) {
  Symbols constructors = {0};
  if (Z3_get_sort_kind(smt->z3, sort) == Z3_DATATYPE_SORT)
    for (unsigned i = 0; i < Z3_get_datatype_sort_num_constructors(smt->z3, sort); i++)
      PUSH(smt->arena, constructors, Z3_get_datatype_sort_constructor(smt->z3, sort, i));
  return constructors;
}

Term fold_test(Smt *smt, Symbol constructor, Term value) {
  Sort sort = term_sort(smt, value);
  unsigned index = 0;
  while (Z3_get_datatype_sort_constructor(smt->z3, sort, index) != constructor)
    index++;
  return term_apply(smt, Z3_get_datatype_sort_recognizer(smt->z3, sort, index), TERMS(value));
}

Terms fold_fields(Smt *smt, Symbol constructor, Term value) {
  Terms fields = {0};
  for (unsigned i = 0; i < Z3_get_arity(smt->z3, constructor); i++)
    PUSH(smt->arena, fields, term_apply(smt, term_selector(smt, constructor, i), TERMS(value)));
  return fields;
}

static Term result_for(Smt *smt, Folds folds, Term field) {
  EACH (i, folds)
    if (term_sort(smt, folds.at[i].parameter) == term_sort(smt, field))
      return term_apply(smt, folds.at[i].symbol, TERMS(field));
  return NULL;
}

static Term body_of(Smt *smt, Folds folds, Term parameter, FoldCase *step, Symbol filter) {
  Symbols constructors = fold_constructors(smt, term_sort(smt, parameter));
  Term body = NULL;
  EACH (i, constructors) {
    Terms fields = fold_fields(smt, constructors.at[i], parameter);
    Terms results = {0};
    EACH (k, fields) {
      Term result = result_for(smt, folds, fields.at[k]);
      PUSH(smt->arena, results, result && filter ? term_apply(smt, filter, TERMS(result)) : result);
    }
    Term value = step(smt, fields, results);
    body = body ? Z3_mk_ite(smt->z3, fold_test(smt, constructors.at[i], parameter), value, body)
                : value;
  }
  return body;
}

static Fold declare(Smt *smt, const char *name, Sort sort) {
  Z3_context z3 = smt->z3;
  Z3_symbol own = Z3_mk_string_symbol(z3, smt_unused_name(smt, name));
  return (Fold){Z3_mk_rec_func_decl(z3, own, 1, &sort, Z3_mk_int_sort(z3)),
                .parameter = smt_variable(smt, smt_unused_name(smt, "value!"), sort)};
}

Fold fold_define_clip(Smt *smt, const char *name) {
  Z3_context z3 = smt->z3;
  Fold clip = declare(smt, name, Z3_mk_int_sort(z3));
  Term zero = term_integer(smt, 0);
  clip.body = Z3_mk_ite(z3, Z3_mk_lt(z3, clip.parameter, zero), zero, clip.parameter);
  Z3_add_rec_def(z3, clip.symbol, 1, &clip.parameter, clip.body);
  return clip;
}

Folds fold_define(Smt *smt, const char *name, Sorts sorts, FoldCase *step, Symbol filter) {
  Z3_context z3 = smt->z3;
  Folds folds = {0};
  EACH (i, sorts) {
    const char *own = i ? arena_format(smt->arena, "%s.%zu", name, i) : name;
    PUSH(smt->arena, folds, declare(smt, own, sorts.at[i]));
  }
  EACH (i, folds) {
    Fold *fold = &folds.at[i];
    fold->body = body_of(smt, folds, fold->parameter, step, filter);
    Z3_add_rec_def(z3, fold->symbol, 1, &fold->parameter, fold->body);
  }
  return folds;
}
