#include "solver/engines/horn/hinted.h"

#include "logic/smt/meter.h"
#include "solver/engines/horn/houdini.h"
#include "solver/engines/horn/variants.h"
#include "solver/transform/assume.h"
#include "solver/transform/inline.h"

/* The engines wait for this work, and the hints may be useless. */
enum { SIFTING_EFFORT = 10000000, MENDING_EFFORT = 2000000, MOST_VARIANTS = 2000 };

/* For one query. Z3 may unfold without end, and counts ever more slowly as it does. */
enum { EFFORT_WITH_FOLDS = 20000 };

typedef struct {
  Smt *smt;
  const Problem *problem;
  Horn *horn;
  Model model;  /* for its parameters: a predicate's own, and then the variables in its scope */
  bool *hinted; /* by predicate, like the next */
  Terms *given;
} Sieve;

/* What Houdini makes of some candidates. */
typedef struct {
  Terms *lemmas; /* by predicate */
  bool *proved;  /* by clause: it is a query that cannot fail under them */
  bool suffices; /* so are all queries */
} Result;

/* The candidates */

static Terms scope_of(const Sieve *s, size_t predicate) {
  return constraint_scope(s->smt, s->problem->predicates.at[predicate]->scope);
}

static Term over_parameters(const Sieve *s, size_t predicate, const Definition *hint) {
  Smt *smt = s->smt;
  Terms parameters = s->model.predicates[predicate].parameters;
  Terms scope = scope_of(s, predicate);
  size_t own = parameters.count - scope.count;
  Terms args = {0};
  for (size_t i = 0; i < own; i++)
    PUSH(smt->arena, args, parameters.at[i]);
  if (hint->captured.count)
    APPEND(smt->arena, args,
           term_substitute_all(smt, hint->captured, scope,
                               (Terms){parameters.at + own, .count = scope.count}));
  return term_substitute(smt, hint->body, hint->parameters, args);
}

static void take_hints(Sieve *s) {
  Smt *smt = s->smt;
  Map predicates = {.arena = smt->arena};
  EACH (i, s->problem->predicates)
    map_put(&predicates, s->problem->predicates.at[i]->symbol, s->problem->predicates.at[i]);
  Definitions hints = s->problem->hints->invariants;
  EACH (i, hints) {
    const Predicate *predicate = map_get(&predicates, hints.at[i].symbol);
    if (!predicate || term_except(smt, hints.at[i].captured, scope_of(s, predicate->index)).count)
      continue;
    s->hinted[predicate->index] = true;
    APPEND(smt->arena, s->given[predicate->index],
           term_conjuncts(smt, over_parameters(s, predicate->index, &hints.at[i])));
  }
}

/* An inlined predicate gets its strongest solution, which no hint can better. */
static void forget_inlined(Sieve *s) {
  Indices *users = horn_users(s->smt, s->horn);
  EACH (i, s->horn->predicates)
    if (!users[i].count)
      s->given[i] = (Terms){0};
}

static Terms all_of(const Sieve *s, const Terms *lemmas) {
  Terms all = {0};
  EACH (i, s->horn->predicates)
    APPEND(s->smt->arena, all, lemmas[i]);
  return all;
}

/* Houdini */

static Term body_under(const Sieve *s, const Terms *lemmas, const Clause *clause) {
  Smt *smt = s->smt;
  Terms parts = {0};
  PUSH(smt->arena, parts, clause->guard);
  EACH (i, clause->body) {
    size_t index = clause->body.at[i].predicate->index;
    APPEND(smt->arena, parts,
           term_substitute_all(smt, lemmas[index], s->model.predicates[index].parameters,
                               clause->body.at[i].args));
  }
  return term_and(smt, parts);
}

/* Z3's other solvers are slow to start, but often decide what the incremental one cannot. */
static void try_queries(const Sieve *s, Smt *smt, Result *result) {
  Prover prover;
  prover_init(&prover, smt);
  EACH (i, s->horn->clauses) {
    const Clause *clause = &s->horn->clauses.at[i];
    if (clause->head.predicate)
      continue;
    Term body = body_under(s, result->lemmas, clause);
    Z3_lbool fails = prover_try(&prover, body);
    if (fails == Z3_L_UNDEF) {
      fails = smt_decide_afresh(smt, TERMS(body), smt->effort);
      prover_release(&prover); /* Z3 4.8.12 can crash in one that has run out of effort */
      prover_init(&prover, smt);
    }
    result->proved[i] = fails == Z3_L_FALSE;
    result->suffices &= result->proved[i];
  }
  prover_release(&prover);
}

static Result sift(const Sieve *s, const Terms *candidates, unsigned effort) {
  Smt *smt = s->smt;
  Result result = {NEW_ARRAY(smt->arena, Terms, s->horn->predicates.count),
                   NEW_ARRAY(smt->arena, bool, s->horn->clauses.count), .suffices = true};
  EACH (i, s->horn->predicates)
    APPEND(smt->arena, result.lemmas[i], candidates[i]);
  Meter meter;
  meter_start(&meter, smt, meter_cap(smt, effort));
  Smt limited = smt_within(smt, s->problem->hints->folds.count ? EFFORT_WITH_FOLDS : effort / 2);
  houdini_weaken(&limited, s->horn, &s->model, result.lemmas);
  try_queries(s, &limited, &result);
  meter_stop(&meter);
  return result;
}

/* Mending */

/* Those of the clauses around the predicate, with the ones that no hint has at the front. */
static Terms constants_near(const Sieve *s, Indices definers, Indices users, Terms familiar) {
  Smt *smt = s->smt;
  Terms terms = {0};
  EACH (i, definers)
    APPEND(smt->arena, terms, clause_terms(smt, &s->horn->clauses.at[definers.at[i]]));
  EACH (i, users)
    APPEND(smt->arena, terms, clause_terms(smt, &s->horn->clauses.at[users.at[i]]));
  Terms constants = variants_numerals(smt, terms);
  Terms sorted = term_except(smt, constants, familiar);
  APPEND(smt->arena, sorted, term_among(smt, constants, familiar));
  return sorted;
}

/* The hints, and variants of them with other constants: first of those that did not hold, and then
 * of those that may have become too weak. */
static Terms *with_variants(const Sieve *s, const Terms *kept) {
  Smt *smt = s->smt;
  Indices *definers = horn_definers(smt, s->horn);
  Indices *users = horn_users(smt, s->horn);
  Terms all = all_of(s, s->given);
  Terms familiar = variants_numerals(smt, all);
  size_t most = MOST_VARIANTS / all.count;
  Terms *candidates = NEW_ARRAY(smt->arena, Terms, s->horn->predicates.count);
  EACH (i, s->horn->predicates) {
    if (!s->given[i].count)
      continue;
    Terms constants = constants_near(s, definers[i], users[i], familiar);
    Terms lemmas = term_except(smt, s->given[i], kept[i]);
    APPEND(smt->arena, lemmas, kept[i]);
    EACH (k, lemmas)
      if (!term_has_binder(smt, lemmas.at[k]))
        variants_add(smt, lemmas.at[k], constants, most * lemmas.count, &candidates[i]);
    APPEND(smt->arena, candidates[i], lemmas);
  }
  return candidates;
}

/* The result */

static Folds folds_for(const Sieve *s, Terms lemmas) {
  Folds folds = s->problem->hints->folds;
  Terms terms = folds.count ? term_subterms(s->smt, lemmas) : (Terms){0};
  EACH (i, terms)
    EACH (k, folds)
      if (term_symbol(s->smt, terms.at[i]) == folds.at[k].symbol)
        return folds;
  return (Folds){0};
}

static void assume(Sieve *s, const Result *result, Undos *undo) {
  Smt *smt = s->smt;
  EACH (i, s->horn->predicates)
    s->model.predicates[i].body = term_and(smt, result->lemmas[i]);
  s->model.folds = folds_for(s, all_of(s, result->lemmas));
  PUSH(smt->arena, *undo, transform_assume(smt, &s->model, s->horn));
  EACH (i, s->horn->clauses)
    if (result->proved[i])
      s->horn->clauses.at[i].guard = term_false(smt);
  PUSH(smt->arena, *undo, transform_simplify(smt, s->horn));
  PUSH(smt->arena, *undo, transform_prune(smt, s->horn));
}

/* A predicate keeps a hint even if that is just `true`, so that the same ones are inlined again. */
static Hints survivors(const Sieve *s) {
  Hints hints = {.folds = s->model.folds, .sifted = true};
  EACH (i, s->problem->predicates) {
    const Definition *kept = &s->model.predicates[i];
    if (s->hinted[i])
      PUSH(s->smt->arena, hints.invariants,
           (Definition){s->problem->predicates.at[i]->symbol, kept->parameters, scope_of(s, i),
                        .body = kept->body});
  }
  return hints;
}

Sifting hinted_shorten(Smt *smt, const Problem *problem, Horn *horn, Undos *undo) {
  size_t count = horn->predicates.count;
  Sieve s = {smt,
             problem,
             horn,
             model_empty(smt, horn->predicates),
             NEW_ARRAY(smt->arena, bool, count),
             NEW_ARRAY(smt->arena, Terms, count)};
  take_hints(&s);
  PUSH(smt->arena, *undo, transform_simplify(smt, horn));
  PUSH(smt->arena, *undo, transform_prune(smt, horn));
  PUSH(smt->arena, *undo, transform_inline_sparing(smt, s.hinted, horn));
  forget_inlined(&s);
  size_t tried = all_of(&s, s.given).count;
  Result result = sift(&s, s.given, SIFTING_EFFORT);
  size_t kept = all_of(&s, result.lemmas).count;
  if (!result.suffices && tried && !problem->hints->sifted) {
    Result mended = sift(&s, with_variants(&s, result.lemmas), MENDING_EFFORT);
    result = mended.suffices ? mended : result;
  }
  assume(&s, &result, undo);
  return (Sifting){survivors(&s), tried, kept};
}
