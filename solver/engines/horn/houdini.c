#include "solver/engines/horn/houdini.h"

#include "logic/smt/sieve.h"
#include "logic/smt/version.h"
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

/* Returns whether the head lost a candidate. Where the sieve fails, they are tried one by one. */
static bool weaken(Houdini *h, const Clause *clause) {
  Terms goals = candidates_at(h, clause->head);
  prover_push(&h->prover);
  assume_body(h, clause);
  bool undecided = sieve_by_models(&h->prover, goals) == Z3_L_UNDEF;
  for (size_t i = 0; undecided && i < goals.count; i++)
    if (goals.at[i] && prover_try(&h->prover, term_not(h->smt, goals.at[i])) != Z3_L_FALSE)
      goals.at[i] = NULL;
  prover_pop(&h->prover);
  return sieve_remove_dropped(&h->candidates[clause->head.predicate->index], goals);
}

static bool query_holds(Houdini *h, const Clause *clause) {
  prover_push(&h->prover);
  assume_body(h, clause);
  bool holds = prover_check(&h->prover, (Terms){0}) == Z3_L_FALSE;
  prover_pop(&h->prover);
  return holds;
}

/* Predicates only get weaker, so a query that fails once fails for good. */
static bool reach_fixed_point(Houdini *h, bool heed_queries) {
  Smt *smt = h->smt;
  Indices *users = horn_users(smt, h->horn);
  bool *done = NEW_ARRAY(smt->arena, bool, h->horn->clauses.count);
  Indices pending = {0};
  EACH (i, h->horn->clauses)
    PUSH(smt->arena, pending, i);
  EACH (i, pending) {
    const Clause *clause = &h->horn->clauses.at[pending.at[i]];
    done[pending.at[i]] = true;
    if (!clause->head.predicate && heed_queries && !query_holds(h, clause))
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

void houdini_weaken(Smt *smt, const Horn *horn, const Model *model, Terms *candidates) {
  Houdini h = {smt, horn, *model, .candidates = candidates};
  prover_init(&h.prover, smt);
  reach_fixed_point(&h, false);
  prover_release(&h.prover);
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
    Z3_lbool needed = prover_try(&h->prover, term_and(smt, candidates));
    candidates.at[i] = needed == Z3_L_FALSE ? term_true(smt) : candidate;
    if (needed == Z3_L_UNDEF && !version_survives_running_out()) {
      *allowance = 0;
      break;
    }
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
  if (reach_fixed_point(&h, true)) {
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
