/* The theory-agnostic strategy of Tondwalkar, Kolosick and Jhala (ECOOP 2021): each chosen
 * variable gets a well-scoped term that the equations of the goal make equal to it. */
#include "logic/smt/prover.h"
#include "qe/closure.h"
#include "qe/qe.h"

enum { MOST_TRIALS = 64 };

typedef struct {
  Terms terms;
  Map seen;
} Candidates;

static void collect(Smt *smt, const QeGoal *goal, Term formula, Candidates *candidates) {
  Terms out_of_scope = {0};
  APPEND(smt->arena, out_of_scope, goal->chosen);
  APPEND(smt->arena, out_of_scope, goal->hidden);
  Closure *closure = closure_new(smt, formula, out_of_scope);
  EACH (i, goal->chosen) {
    Terms equals = closure_equals(closure, goal->chosen.at[i]);
    EACH (k, equals) {
      Term candidate = term_simplify(smt, equals.at[k]);
      if (map_add(&candidates[i].seen, candidate))
        PUSH(smt->arena, candidates[i].terms, candidate);
    }
  }
}

/* One way to a violation at a time gives the likeliest terms. All together give the rest. */
static Candidates *find_candidates(Smt *smt, const QeGoal *goal) {
  Candidates *candidates = NEW_ARRAY(smt->arena, Candidates, goal->chosen.count);
  EACH (i, goal->chosen)
    candidates[i].seen.arena = smt->arena;
  Terms ways = term_conjuncts(smt, term_not(smt, goal->violation));
  EACH (i, ways)
    collect(smt, goal, ways.at[i], candidates);
  if (ways.count > 1)
    collect(smt, goal, goal->violation, candidates);
  return candidates;
}

/* The combination with this number, in mixed radix. Empty when the numbers have run out. */
static Terms combination(Smt *smt, const Candidates *candidates, size_t count, size_t number) {
  Terms terms = {0};
  for (size_t i = 0; i < count; i++) {
    PUSH(smt->arena, terms, candidates[i].terms.at[number % candidates[i].terms.count]);
    number /= candidates[i].terms.count;
  }
  return number ? (Terms){0} : terms;
}

/* The first combination that violates nothing. Failing that, the first: a violation may yet be
 * ruled out by an invariant, or by another choice. */
static Terms best_combination(Smt *smt, const QeGoal *goal, const Candidates *candidates) {
  size_t count = goal->chosen.count;
  Terms best = combination(smt, candidates, count, 0);
  if (!combination(smt, candidates, count, 1).count)
    return best;
  Prover prover;
  prover_init(&prover, smt);
  prover_assume(&prover, goal->violation);
  for (size_t number = 0; number < MOST_TRIALS; number++) {
    Terms terms = combination(smt, candidates, count, number);
    if (!terms.count)
      break;
    if (prover_try(&prover, term_all_equal(smt, goal->chosen, terms)) == Z3_L_FALSE) {
      best = terms;
      break;
    }
  }
  prover_release(&prover);
  return best;
}

QeResult qe_congruence(Smt *smt, const QeGoal *goal) {
  QeResult result = {.quality = QE_CANDIDATE, .inhabited = term_true(smt)};
  Candidates *candidates = find_candidates(smt, goal);
  EACH (i, goal->chosen) {
    Term variable = goal->chosen.at[i];
    if (!candidates[i].terms.count)
      result.quality = QE_BLIND;
    if (term_sort_kind(smt, variable) == Z3_BOOL_SORT)
      APPEND(smt->arena, candidates[i].terms, TERMS(term_true(smt), term_false(smt)));
    else if (!candidates[i].terms.count)
      PUSH(smt->arena, candidates[i].terms, term_any_value(smt, term_sort(smt, variable)));
  }
  result.witnesses = best_combination(smt, goal, candidates);
  result.allowed = term_all_equal(smt, goal->chosen, result.witnesses);
  return result;
}
