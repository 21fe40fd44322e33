/* Conjunctive predicate abstraction (Flanagan and Leino's Houdini, FME 2001). Every predicate
 * starts as all its candidates together, and loses those that some clause does not preserve. */
#include "logic/smt/prover.h"
#include "solver/engines/engine.h"
#include "solver/engines/horn/candidates.h"

enum { MOST_SUMMARIZED = 200, SUMMARY_EFFORT = 10000 };

typedef struct {
  Smt *smt;
  const Horn *horn;
  Model model;
  Terms *candidates; /* by predicate, over the model's parameters */
  Prover prover;
} Houdini;

static Terms candidates_at(Houdini *h, Call call) {
  size_t index = call.predicate->index;
  return term_substitute_all(h->smt, h->candidates[index], h->model.predicates[index].parameters,
                             call.args);
}

static void assume_body(Houdini *h, const Clause *clause) {
  prover_assume(&h->prover, clause->guard);
  EACH (i, clause->body)
    prover_assume(&h->prover, term_and(h->smt, candidates_at(h, clause->body.at[i])));
}

/* One counter-model drops every candidate that it falsifies. If it shows none, or Z3 gives up,
 * they are tried one by one. Returns whether another round is needed. */
static bool drop_violated(Houdini *h, Terms *candidates, Terms *instances) {
  Smt *smt = h->smt;
  prover_push(&h->prover);
  prover_assume(&h->prover, term_not(smt, term_and(smt, *instances)));
  Z3_lbool violated = prover_check(&h->prover, (Terms){0});
  Terms values = violated == Z3_L_TRUE ? prover_values(&h->prover, *instances) : (Terms){0};
  prover_pop(&h->prover);
  if (violated == Z3_L_FALSE)
    return false;
  bool shown = values.at && term_is_false(smt, term_and(smt, values));
  size_t kept = 0;
  EACH (i, *instances) {
    if (shown ? term_is_false(smt, values.at[i])
              : prover_try(&h->prover, term_not(smt, instances->at[i])) != Z3_L_FALSE)
      continue;
    candidates->at[kept] = candidates->at[i];
    instances->at[kept++] = instances->at[i];
  }
  candidates->count = instances->count = kept;
  return shown;
}

/* Returns whether the head lost a candidate. */
static bool weaken(Houdini *h, const Clause *clause) {
  Terms *candidates = &h->candidates[clause->head.predicate->index];
  size_t before = candidates->count;
  Terms instances = candidates_at(h, clause->head);
  prover_push(&h->prover);
  assume_body(h, clause);
  while (drop_violated(h, candidates, &instances)) {
  }
  prover_pop(&h->prover);
  return candidates->count < before;
}

static bool query_holds(Houdini *h, const Clause *clause) {
  prover_push(&h->prover);
  assume_body(h, clause);
  bool holds = prover_check(&h->prover, (Terms){0}) == Z3_L_FALSE;
  prover_pop(&h->prover);
  return holds;
}

/* Predicates only get weaker, so a query that fails once fails for good. */
static bool reach_fixed_point(Houdini *h) {
  Smt *smt = h->smt;
  Indices *users = horn_users(smt, h->horn);
  bool *done = NEW_ARRAY(smt->arena, bool, h->horn->clauses.count);
  Indices pending = {0};
  EACH (i, h->horn->clauses)
    PUSH(smt->arena, pending, i);
  EACH (i, pending) {
    const Clause *clause = &h->horn->clauses.at[pending.at[i]];
    done[pending.at[i]] = true;
    if (!clause->head.predicate && !query_holds(h, clause))
      return false;
    if (!clause->head.predicate || !weaken(h, clause))
      continue;
    Indices affected = users[clause->head.predicate->index];
    EACH (k, affected) {
      if (done[affected.at[k]])
        PUSH(smt->arena, pending, affected.at[k]);
      done[affected.at[k]] = false;
    }
  }
  return true;
}

/* The conjunction without the candidates that others plainly imply, for the sake of whoever reads
 * it. That takes a query for each, out of an allowance for the whole model. */
static Term summarize(Houdini *h, Terms candidates, size_t *allowance) {
  Smt *smt = h->smt;
  if (term_is_false(smt, term_and(smt, candidates)) || candidates.count > *allowance)
    return term_and(smt, candidates);
  *allowance -= candidates.count;
  for (size_t i = candidates.count; i-- > 0;) {
    Term candidate = candidates.at[i];
    candidates.at[i] = term_not(smt, candidate);
    bool implied = prover_try(&h->prover, term_and(smt, candidates)) == Z3_L_FALSE;
    candidates.at[i] = implied ? term_true(smt) : candidate;
  }
  return term_and(smt, candidates);
}

Witness houdini_solve(const Run *run, const Horn *horn, const char *settings) {
  (void)settings;
  Smt *smt = run->smt;
  Houdini h = {smt, horn, .model = model_empty(smt, horn->predicates)};
  h.candidates = candidates_find(smt, horn, &h.model);
  prover_init(&h.prover, smt);
  Witness witness = {0};
  if (reach_fixed_point(&h)) {
    size_t allowance = MOST_SUMMARIZED;
    prover_limit(&h.prover, SUMMARY_EFFORT);
    EACH (i, horn->predicates)
      h.model.predicates[i].body = summarize(&h, h.candidates[i], &allowance);
    witness = (Witness){VERDICT_SAT, .model = h.model};
  } else {
    run_log(run, "houdini", "the candidates are too weak");
  }
  prover_release(&h.prover);
  return witness;
}
