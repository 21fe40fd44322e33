#include "solver/transform/view/measures.h"

typedef struct {
  Symbols constructors;
  Sorts family; /* the datatypes that are recursive together with this one, or itself alone */
  bool recursive, record, tagged;
  Symbol size, sum; /* NULL where they do not apply */
} Shape;

static Term number(Smt *smt, size_t value) {
  return Z3_mk_unsigned_int64(smt->z3, value, Z3_mk_int_sort(smt->z3));
}

static Term plus(Smt *smt, Term left, Term right) {
  return left == number(smt, 0) ? right : term_plus(smt, left, right);
}

static Term size_step(Smt *smt, Terms fields, Terms results) {
  Term size = NULL;
  EACH (i, fields)
    if (results.at[i])
      size = plus(smt, size ? size : number(smt, 1), results.at[i]);
  return size ? size : number(smt, 0);
}

static Term sum_step(Smt *smt, Terms fields, Terms results) {
  Term sum = number(smt, 0);
  EACH (i, fields)
    if (results.at[i] || (fields.at[i] && term_sort_kind(smt, fields.at[i]) == Z3_INT_SORT))
      sum = plus(smt, sum, results.at[i] ? results.at[i] : fields.at[i]);
  return sum;
}

static bool is_among(Sort sort, Sorts sorts) {
  EACH (i, sorts)
    if (sorts.at[i] == sort)
      return true;
  return false;
}

static Sorts field_sorts(Smt *smt, Symbol constructor) {
  Sorts sorts = {0};
  for (unsigned i = 0; i < Z3_get_arity(smt->z3, constructor); i++)
    PUSH(smt->arena, sorts, Z3_get_domain(smt->z3, constructor, i));
  return sorts;
}

/* Adds the sorts of the fields of `sort`, of their fields, and so on. */
static void collect_parts(Smt *smt, Sort sort, Sorts *parts) {
  Symbols constructors = fold_constructors(smt, sort);
  EACH (i, constructors) {
    Sorts fields = field_sorts(smt, constructors.at[i]);
    EACH (k, fields) {
      if (!is_among(fields.at[k], *parts)) {
        PUSH(smt->arena, *parts, fields.at[k]);
        collect_parts(smt, fields.at[k], parts);
      }
    }
  }
}

static Sorts parts_of(Smt *smt, Sort sort) {
  Sorts parts = {0};
  collect_parts(smt, sort, &parts);
  return parts;
}

static bool has_field_among(Smt *smt, Symbol constructor, Sorts sorts) {
  Sorts fields = field_sorts(smt, constructor);
  EACH (i, fields)
    if (is_among(fields.at[i], sorts))
      return true;
  return false;
}

static bool holds_integers(Smt *smt, Sorts family) {
  Sorts integer = {.at = (Sort[]){Z3_mk_int_sort(smt->z3)}, .count = 1};
  EACH (i, family) {
    Symbols constructors = fold_constructors(smt, family.at[i]);
    EACH (k, constructors)
      if (has_field_among(smt, constructors.at[k], integer))
        return true;
  }
  return false;
}

static Folds define(Measures *m, const char *kind, Sorts family, FoldCase *step, Symbol filter) {
  const char *name = arena_format(m->smt->arena, "%s!%zu", kind, m->folds.count);
  Folds folds = fold_define(m->smt, name, family, step, filter);
  APPEND(m->smt->arena, m->folds, folds);
  return folds;
}

/* It changes no size, but makes evident without induction that none is negative. */
static Symbol clip(Measures *m) {
  if (!m->clip) {
    PUSH(m->smt->arena, m->folds, fold_define_clip(m->smt, "clip!"));
    m->clip = LAST(m->folds).symbol;
  }
  return m->clip;
}

static Shape *new_shape(Smt *smt, Sort sort, Sorts family, bool recursive) {
  Shape *shape = NEW(smt->arena, Shape);
  *shape = (Shape){fold_constructors(smt, sort), family, .recursive = recursive};
  Symbols all = shape->constructors;
  shape->record = all.count == 1 && !recursive;
  shape->tagged = all.count > 2 || (all.count == 2 && has_field_among(smt, all.at[0], family) ==
                                                          has_field_among(smt, all.at[1], family));
  return shape;
}

static void add_family(Measures *m, Sort sort) {
  Smt *smt = m->smt;
  Sorts parts = parts_of(smt, sort);
  Sorts family = {0};
  EACH (i, parts)
    if (is_among(sort, parts_of(smt, parts.at[i])))
      PUSH(smt->arena, family, parts.at[i]);
  bool recursive = family.count > 0;
  if (!recursive)
    PUSH(smt->arena, family, sort);
  bool summed = m->sums && (recursive || fold_constructors(smt, sort).count > 1) &&
                holds_integers(smt, family);
  Folds sizes = recursive ? define(m, "size", family, size_step, clip(m)) : (Folds){0};
  Folds sums = summed ? define(m, "sum", family, sum_step, NULL) : (Folds){0};
  EACH (i, family) {
    Shape *shape = new_shape(smt, family.at[i], family, recursive);
    shape->size = i < sizes.count ? sizes.at[i].symbol : NULL;
    shape->sum = i < sums.count ? sums.at[i].symbol : NULL;
    map_put(&m->shapes, family.at[i], shape);
  }
}

static const Shape *shape_of(Measures *m, Sort sort) {
  if (!map_get(&m->shapes, sort))
    add_family(m, sort);
  return map_get(&m->shapes, sort);
}

static Term tag_of(Smt *smt, const Shape *shape, Symbol constructor) {
  size_t index = 0;
  while (shape->constructors.at[index] != constructor)
    index++;
  return number(smt, index);
}

static Term observe_tag(Smt *smt, const Shape *shape, Term value) {
  Term tag = number(smt, 0);
  for (size_t i = 1; i < shape->constructors.count; i++)
    tag = Z3_mk_ite(smt->z3, fold_test(smt, shape->constructors.at[i], value), number(smt, i), tag);
  return tag;
}

Terms measures_observe(Measures *m, Term value) {
  Smt *smt = m->smt;
  const Shape *shape = shape_of(m, term_sort(smt, value));
  Terms features = {0};
  if (!shape->constructors.count)
    PUSH(smt->arena, features, value);
  Terms fields = shape->record ? fold_fields(smt, shape->constructors.at[0], value) : (Terms){0};
  EACH (i, fields)
    APPEND(smt->arena, features, measures_observe(m, fields.at[i]));
  if (shape->tagged)
    PUSH(smt->arena, features, observe_tag(smt, shape, value));
  if (shape->size)
    PUSH(smt->arena, features, term_apply(smt, shape->size, TERMS(value)));
  if (shape->sum)
    PUSH(smt->arena, features, term_apply(smt, shape->sum, TERMS(value)));
  return features;
}

Terms measures_construct(Measures *m, Symbol constructor, const Terms *fields) {
  Smt *smt = m->smt;
  const Shape *shape = shape_of(m, Z3_get_range(smt->z3, constructor));
  Sorts sorts = field_sorts(smt, constructor);
  Terms features = {0};
  Terms scalars = {0};
  Terms sizes = {0};
  Terms sums = {0};
  EACH (i, sorts) {
    const Shape *field = shape_of(m, sorts.at[i]);
    bool related = is_among(sorts.at[i], shape->family);
    if (shape->record)
      APPEND(smt->arena, features, fields[i]);
    PUSH(smt->arena, scalars, field->constructors.count ? NULL : fields[i].at[0]);
    PUSH(smt->arena, sizes, related ? fields[i].at[field->tagged] : NULL);
    PUSH(smt->arena, sums, related && field->sum ? LAST(fields[i]) : NULL);
  }
  if (shape->tagged)
    PUSH(smt->arena, features, tag_of(smt, shape, constructor));
  if (shape->size)
    PUSH(smt->arena, features, size_step(smt, scalars, sizes));
  if (shape->sum)
    PUSH(smt->arena, features, sum_step(smt, scalars, sums));
  return features;
}

Term measures_test(Measures *m, Symbol constructor, Terms features) {
  Smt *smt = m->smt;
  const Shape *shape = shape_of(m, Z3_get_range(smt->z3, constructor));
  if (shape->constructors.count == 1)
    return term_true(smt);
  if (shape->tagged)
    return term_equal(smt, features.at[0], tag_of(smt, shape, constructor));
  Term leaf = Z3_mk_le(smt->z3, features.at[0], number(smt, 0));
  return has_field_among(smt, constructor, shape->family) ? term_not(smt, leaf) : leaf;
}

static Term range_of_record(Measures *m, Symbol constructor, Terms features) {
  Smt *smt = m->smt;
  Terms fields = smt_parameters(smt, constructor);
  Terms ranges = {0};
  EACH (i, fields) {
    features.count = measures_observe(m, fields.at[i]).count;
    PUSH(smt->arena, ranges, measures_range(m, term_sort(smt, fields.at[i]), features));
    features.at += features.count;
  }
  return term_and(smt, ranges);
}

Term measures_range(Measures *m, Sort sort, Terms features) {
  Smt *smt = m->smt;
  const Shape *shape = shape_of(m, sort);
  if (shape->record)
    return range_of_record(m, shape->constructors.at[0], features);
  Terms facts = {0};
  if (shape->tagged) {
    PUSH(smt->arena, facts, Z3_mk_ge(smt->z3, features.at[0], number(smt, 0)));
    PUSH(smt->arena, facts,
         Z3_mk_lt(smt->z3, features.at[0], number(smt, shape->constructors.count)));
  }
  if (shape->size)
    PUSH(smt->arena, facts, Z3_mk_ge(smt->z3, features.at[shape->tagged], number(smt, 0)));
  EACH (i, shape->constructors) {
    Symbol constant = shape->constructors.at[i];
    if (!Z3_get_arity(smt->z3, constant) && features.count > 1)
      PUSH(smt->arena, facts,
           Z3_mk_implies(smt->z3, measures_test(m, constant, features),
                         term_all_equal(smt, features, measures_construct(m, constant, NULL))));
  }
  return term_and(smt, facts);
}

bool measures_are_exact(Measures *m, Sort sort) {
  const Shape *shape = shape_of(m, sort);
  EACH (i, shape->constructors) {
    Sorts fields = field_sorts(m->smt, shape->constructors.at[i]);
    EACH (k, fields)
      if (!shape->record || !measures_are_exact(m, fields.at[k]))
        return false;
  }
  return true;
}
