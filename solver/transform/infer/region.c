#include "solver/transform/infer/region.h"

#include "logic/gcd.h"

/* These keep the value of a form within 64 bits. */
enum { LARGEST_DENOMINATOR = 1 << 8 };
static const int64_t largest_numerator = INT64_C(1) << 36;

/* A bound follows the points this often. Then it jumps to thresholds, and at last to infinity. */
enum { FREE_MOVES = 2 };

typedef struct Bound {
  int64_t limit;
  unsigned moves;
  Term formula; /* NULL for no bound */
} Bound;

/* The dimension is `first` plus a multiple of `step`. */
typedef struct Stride {
  int64_t first, step;
} Stride;

/* The coordinates have their common denominator last. One that is too large is `lost`, and zero. */
typedef struct {
  Numbers coordinates;
  bool *lost;
} Point;

Region region_empty(Smt *smt, const Template *template) {
  return (Region){smt,
                  template,
                  .equations = affine_start(smt->arena, template->dimensions.count + 1),
                  .bounds = NEW_ARRAY(smt->arena, Bound, template->forms.count),
                  .strides = NEW_ARRAY(smt->arena, Stride, template->dimensions.count),
                  .guesses = term_except(smt, template->guesses, (Terms){0}),
                  .formula = term_false(smt)};
}

static Point read_point(Prover *prover, Terms dimensions, Arena *arena) {
  size_t count = dimensions.count;
  Point point = {{NEW_ARRAY(arena, int64_t, count + 1), .count = count + 1},
                 NEW_ARRAY(arena, bool, count)};
  int64_t *at = point.coordinates.at;
  at[count] = 1;
  EACH (i, dimensions) {
    int64_t numerator = 0;
    int64_t denominator = 1;
    Term value = prover_value(prover, dimensions.at[i]);
    point.lost[i] =
        term_operator(prover->smt, value) != Z3_OP_ANUM ||
        !Z3_get_numeral_rational_int64(prover->smt->z3, value, &numerator, &denominator) ||
        numerator > largest_numerator || numerator < -largest_numerator;
    int64_t scale = denominator / gcd_of(denominator, at[count]);
    point.lost[i] |= scale > LARGEST_DENOMINATOR / at[count];
    if (point.lost[i])
      continue;
    EACH (k, point.coordinates)
      at[k] *= scale;
    at[i] = numerator * (at[count] / denominator);
  }
  return point;
}

static void join_equations(Region *r, Point point, Arena *scratch) {
  affine_join(&r->equations, point.coordinates);
  Affine axes = affine_start(scratch, point.coordinates.count);
  EACH (i, r->template->dimensions)
    if (point.lost[i])
      affine_join(&r->equations, axes.at[i]);
}

static Term number(const Region *r, int64_t value) {
  return Z3_mk_int64(r->smt->z3, value, r->template->sort);
}

/* Rounds up. Returns false if the form depends on a lost coordinate. */
static bool evaluate(const Form *form, Point point, int64_t *value) {
  int64_t sum = 0;
  EACH (i, form->coefficients) {
    if (form->coefficients.at[i] && point.lost[i])
      return false;
    sum += form->coefficients.at[i] * point.coordinates.at[i];
  }
  *value = sum / LAST(point.coordinates) + (sum % LAST(point.coordinates) > 0);
  return true;
}

static int64_t next_threshold(const Form *form, int64_t value) {
  int64_t least = INT64_MAX;
  EACH (i, form->thresholds)
    if (value <= form->thresholds.at[i] && form->thresholds.at[i] < least)
      least = form->thresholds.at[i];
  return least;
}

static void join_bound(Region *r, const Form *form, Bound *bound, Point point) {
  int64_t value = INT64_MAX;
  if (bound->moves && !bound->formula)
    return;
  if (evaluate(form, point, &value) && bound->moves && value <= bound->limit)
    return;
  bound->limit = bound->moves++ < FREE_MOVES ? value : next_threshold(form, value);
  bound->formula =
      bound->limit == INT64_MAX ? NULL : Z3_mk_le(r->smt->z3, form->term, number(r, bound->limit));
}

static void join_strides(Region *r, Point point) {
  bool integers = Z3_get_sort_kind(r->smt->z3, r->template->sort) == Z3_INT_SORT;
  EACH (i, r->template->dimensions) {
    Stride *stride = &r->strides[i];
    int64_t value = point.coordinates.at[i];
    if (!r->points)
      stride->first = value;
    stride->step = integers && !point.lost[i] ? gcd_of(stride->step, value - stride->first) : 1;
  }
}

/* Whether the bounds on single dimensions imply that of a longer form. */
static bool is_redundant(const Region *r, const Form *form, int64_t limit) {
  int64_t most = 0;
  EACH (i, form->coefficients) {
    int64_t coefficient = form->coefficients.at[i];
    const Bound *bound = &r->bounds[2 * i + (coefficient < 0)];
    int64_t share = 0;
    if (coefficient && (!bound->formula ||
                        __builtin_mul_overflow(coefficient < 0 ? -coefficient : coefficient,
                                               bound->limit, &share) ||
                        __builtin_add_overflow(most, share, &most)))
      return false;
  }
  return most <= limit;
}

static Term describe(const Region *r) {
  enum { LONGEST_STRIDE = 16 };
  Smt *smt = r->smt;
  const Template *template = r->template;
  Terms parts = {0};
  EACH (i, r->equations)
    PUSH(smt->arena, parts,
         term_equal(smt, template_sum(smt, template, r->equations.at[i]),
                    number(r, -LAST(r->equations.at[i]))));
  EACH (i, template->forms) {
    const Bound *bound = &r->bounds[i];
    if (bound->formula && (i < 2 * template->dimensions.count ||
                           !is_redundant(r, template->forms.at[i], bound->limit)))
      PUSH(smt->arena, parts, bound->formula);
  }
  EACH (i, template->dimensions) {
    int64_t step = r->strides[i].step;
    if (step > LONGEST_STRIDE)
      step = step % 2 ? 1 : 2;
    if (step > 1)
      PUSH(smt->arena, parts,
           term_equal(smt, Z3_mk_mod(smt->z3, template->dimensions.at[i], number(r, step)),
                      number(r, (r->strides[i].first % step + step) % step)));
  }
  APPEND(smt->arena, parts, r->guesses);
  return term_and(smt, parts);
}

void region_join(Region *r, Prover *prover) {
  Arena scratch = {0};
  Point point = read_point(prover, r->template->dimensions, &scratch);
  join_equations(r, point, &scratch);
  EACH (i, r->template->forms)
    join_bound(r, r->template->forms.at[i], &r->bounds[i], point);
  join_strides(r, point);
  size_t kept = 0;
  EACH (i, r->guesses)
    if (prover_holds(prover, r->guesses.at[i]))
      r->guesses.at[kept++] = r->guesses.at[i];
  r->guesses.count = kept;
  r->points++;
  r->formula = describe(r);
  arena_release(&scratch);
}
