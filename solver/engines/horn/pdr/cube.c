#include "solver/engines/horn/pdr/cube.h"

#include "logic/smt/comparison.h"
#include "logic/smt/equations.h"
#include "logic/smt/selection.h"

enum { MOST_FAILED_DROPS = 3, MOST_SUMMED = 5 };

static Terms hidden_in(Smt *smt, Term formula, Terms kept) {
  return term_except(smt, term_variables(smt, TERMS(formula)), kept);
}

/* Z3's own projection knows arrays and datatypes. It may leave some of the variables. */
static Term project_structures(Prover *prover, Term formula, Terms hidden) {
  Smt *smt = prover->smt;
  VECTOR(Z3_app) structures = {0};
  EACH (i, hidden) {
    Z3_sort_kind kind = term_sort_kind(smt, hidden.at[i]);
    if (kind == Z3_ARRAY_SORT || kind == Z3_DATATYPE_SORT)
      PUSH(smt->arena, structures, Z3_to_app(smt->z3, hidden.at[i]));
  }
  if (!structures.count)
    return formula;
  prover_values(prover, term_variables(smt, TERMS(formula))); /* which completes the model */
  Term projected = Z3_qe_model_project(smt->z3, prover->model, (unsigned)structures.count,
                                       structures.at, formula);
  return projected && prover_holds(prover, projected) ? projected : formula;
}

Cube cube_project(Prover *prover, Term formula, Terms kept) {
  Smt *smt = prover->smt;
  formula = term_and(smt, selection_implicant(prover, formula));
  equations_solve(smt, hidden_in(smt, formula, kept), &formula);
  formula = project_structures(prover, formula, hidden_in(smt, formula, kept));
  Terms hidden = hidden_in(smt, formula, kept);
  if (hidden.count)
    selection_select(prover, &formula, hidden);
  Terms literals = selection_convex(prover, selection_implicant(prover, formula));
  Terms halves = comparison_split_equations(smt, literals);
  return term_conjuncts(smt, term_and(smt, term_simplify_all(smt, halves)));
}

/* A literal that few lemmas have is the most likely to be needless. */
static Cube rarest_first(Frames *f, Cube cube) {
  Cube sorted = {0};
  EACH (i, cube) {
    size_t k = i;
    PUSH(f->smt->arena, sorted, NULL);
    for (; k && frames_popularity(f, sorted.at[k - 1]) > frames_popularity(f, cube.at[i]); k--)
      sorted.at[k] = sorted.at[k - 1];
    sorted.at[k] = cube.at[i];
  }
  return sorted;
}

static void drop_literals(Frames *f, size_t predicate, Lemma *lemma) {
  Cube candidates = rarest_first(f, lemma->cube);
  size_t failures = 0;
  for (size_t i = 0; i < candidates.count && failures < MOST_FAILED_DROPS; i++) {
    Cube rest = term_except(f->smt, lemma->cube, TERMS(candidates.at[i]));
    if (rest.count == lemma->cube.count || !rest.count)
      continue;
    if (frames_exclude(f, predicate, lemma->level, &rest))
      lemma->cube = rest;
    else
      failures++;
  }
}

/* An inequality, as a term that is at most zero, or below it. NULL for any other literal. */
static Term slack_of(Smt *smt, Term literal, bool *strict) {
  Comparison c;
  if (!comparison_read(smt, literal, &c) ||
      (c.relation != RELATION_AT_MOST && c.relation != RELATION_BELOW))
    return NULL;
  Term slack = term_minus(smt, c.left, c.right);
  if (c.relation == RELATION_BELOW && term_sort_kind(smt, slack) == Z3_INT_SORT)
    return term_plus(smt, slack, term_integer(smt, 1));
  *strict |= c.relation == RELATION_BELOW;
  return slack;
}

static Term sum_of(Smt *smt, Term first, Term second) {
  bool strict = false;
  Term slacks[] = {slack_of(smt, first, &strict), slack_of(smt, second, &strict)};
  if (!slacks[0] || !slacks[1] || term_sort(smt, slacks[0]) != term_sort(smt, slacks[1]))
    return NULL;
  Term zero = Z3_mk_int(smt->z3, 0, term_sort(smt, slacks[0]));
  Term sum = (strict ? Z3_mk_lt : Z3_mk_le)(smt->z3, Z3_mk_add(smt->z3, 2, slacks), zero);
  sum = term_simplify(smt, sum);
  return term_is_true(smt, sum) ? NULL : sum;
}

/* Replaces two inequalities by their sum. That finds relations, such as x <= y behind the lemma
 * that x >= 4 and y <= 3 exclude each other, which would else be approached one value at a time. */
static bool add_up_literals(Frames *f, size_t predicate, Lemma *lemma) {
  Cube cube = lemma->cube;
  for (size_t i = 0; i < cube.count && cube.count <= MOST_SUMMED; i++) {
    for (size_t k = 0; k < i; k++) {
      Term sum = sum_of(f->smt, cube.at[k], cube.at[i]);
      if (!sum)
        continue;
      Cube weaker = term_except(f->smt, cube, TERMS(cube.at[k], cube.at[i]));
      PUSH(f->smt->arena, weaker, sum);
      if (frames_exclude(f, predicate, lemma->level, &weaker)) {
        lemma->cube = weaker;
        return true;
      }
    }
  }
  return false;
}

Lemma cube_generalize(Frames *f, size_t predicate, Lemma lemma, size_t highest) {
  drop_literals(f, predicate, &lemma);
  while (add_up_literals(f, predicate, &lemma)) {
  }
  while (lemma.level < highest && frames_exclude(f, predicate, lemma.level + 1, &lemma.cube))
    lemma.level++;
  return lemma;
}
