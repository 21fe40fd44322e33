#include "solver/engines/horn/lemmas/search.h"

#include "solver/check/theory.h"
#include "solver/engines/horn/lemmas/conjecture.h"

enum { MOST_TO_PRUNE = 40 };

typedef struct {
  Term formula;
  size_t premises; /* with which it was last tried */
} Conjecture;
typedef VECTOR(Conjecture) Conjectures;

typedef struct {
  const Run *run;
  Theory theory;
  Axioms axioms;
  Indices proved_goals;           /* among the lemmas */
  Conjectures goals, conjectures; /* that are not proved yet */
} Search;

/* Tries each variable as that of the induction, unless nothing has been learnt since the last try.
 * Returns the lemma, which has no body if that fails. */
static Definition prove(Search *s, Conjecture *conjecture) {
  Smt *smt = s->run->smt;
  size_t premises = 1 + axioms_about(&s->axioms, TERMS(conjecture->formula)).count;
  bool hopeful = premises > conjecture->premises;
  conjecture->premises = premises;
  Terms variables = term_variables(smt, TERMS(conjecture->formula));
  for (size_t i = 0; hopeful && (i < variables.count || !i); i++) {
    Definition lemma = {.body = conjecture->formula};
    if (variables.count)
      PUSH(smt->arena, lemma.parameters, variables.at[i]);
    APPEND(smt->arena, lemma.parameters, term_except(smt, variables, lemma.parameters));
    if (theory_proves_by_induction(&s->axioms, &lemma))
      return lemma;
  }
  return (Definition){0};
}

static void learn(Search *s, Definition lemma) {
  PUSH(s->run->smt->arena, s->theory.lemmas, lemma);
  axioms_add(&s->axioms, &lemma);
}

static void try_goals(Search *s) {
  for (Definition lemma; s->goals.count && (lemma = prove(s, &LAST(s->goals))).body;
       s->goals.count--) {
    PUSH(s->run->smt->arena, s->proved_goals, s->theory.lemmas.count);
    learn(s, lemma);
  }
}

static bool goes_on(const Search *s) {
  return s->goals.count && !smt_is_stopped(s->run->smt);
}

/* From `first` on. Returns whether one of them has become a lemma. What needs no induction would
 * only slow the later proofs. */
static bool try_conjectures(Search *s, size_t first) {
  size_t before = s->theory.lemmas.count;
  for (size_t i = first; i < s->conjectures.count && goes_on(s); i++) {
    Conjecture *conjecture = &s->conjectures.at[i];
    Definition lemma = conjecture->formula ? prove(s, conjecture) : (Definition){0};
    if (!lemma.body)
      continue;
    conjecture->formula = NULL;
    if (theory_proves(&s->axioms, &(Obligation){.goal = lemma.body}))
      continue;
    learn(s, lemma);
    try_goals(s);
  }
  return s->theory.lemmas.count > before;
}

static void explore(Search *s, Evaluator *evaluator) {
  Explorer *explorer = explorer_new(evaluator, s->theory.functions);
  for (Terms formulas; goes_on(s) && explorer_next(explorer, &formulas);) {
    run_log(s->run, "lemmas", "%zu lemmas, and %zu new conjectures", s->theory.lemmas.count,
            formulas.count);
    size_t first = s->conjectures.count;
    EACH (i, formulas)
      PUSH(s->run->smt->arena, s->conjectures, (Conjecture){.formula = formulas.at[i]});
    while (try_conjectures(s, first))
      first = 0;
  }
}

/* Pruning */

static bool follows_from(const Search *s, Axioms equations, const bool *chosen, size_t lemma) {
  equations.axioms.capacity = equations.axioms.count; /* so that they are copied as they grow */
  for (size_t i = 0; i < lemma; i++)
    if (chosen[i])
      axioms_add(&equations, &s->theory.lemmas.at[i]);
  return theory_proves_by_induction(&equations, &s->theory.lemmas.at[lemma]);
}

static void mark_premises(const Search *s, Axioms equations, bool *needed, size_t lemma) {
  if (follows_from(s, equations, needed, lemma))
    return;
  bool *chosen = NEW_ARRAY(s->run->smt->arena, bool, lemma + 1);
  for (size_t i = 0; i < lemma; i++)
    chosen[i] = true;
  for (size_t i = lemma; i-- > 0;) {
    chosen[i] = needed[i];
    chosen[i] = needed[i] = needed[i] || !follows_from(s, equations, chosen, lemma);
  }
}

/* Without the lemmas that no goal needs. The search for a proof is fickle, so that may fail. */
static Definitions pruned(const Search *s) {
  Smt *smt = s->run->smt;
  Definitions lemmas = s->theory.lemmas;
  if (lemmas.count > MOST_TO_PRUNE || lemmas.count == s->proved_goals.count)
    return lemmas;
  Axioms equations = axioms_of(smt, s->theory.functions);
  bool *needed = NEW_ARRAY(smt->arena, bool, lemmas.count);
  EACH (i, s->proved_goals)
    needed[s->proved_goals.at[i]] = true;
  for (size_t i = lemmas.count; i-- > 0;)
    if (needed[i])
      mark_premises(s, equations, needed, i);
  Definitions kept = {0};
  EACH (i, lemmas) {
    if (needed[i] && !follows_from(s, equations, needed, i))
      return lemmas;
    if (needed[i])
      PUSH(smt->arena, kept, lemmas.at[i]);
  }
  return kept;
}

bool search_for_lemmas(const Run *run, Evaluator *evaluator, Terms goals, Theory *theory) {
  Search s = {run, *theory, .axioms = axioms_of(run->smt, theory->functions)};
  EACH (i, goals)
    PUSH(run->smt->arena, s.goals, (Conjecture){.formula = goals.at[i]});
  try_goals(&s);
  explore(&s, evaluator);
  if (!s.goals.count)
    theory->lemmas = pruned(&s);
  return !s.goals.count;
}
