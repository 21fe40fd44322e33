#include "solver/engines/nested/strata/evaluate.h"

#include "logic/problem/rules.h"
#include "logic/smt/equations.h"
#include "logic/smt/selection.h"
#include "solver/transform/transform.h"

/* Where there may be no end, a rule may add this many sets, and one more for each rule there is. */
enum { MOST_SETS = 1000 };

/* Some tuples of a predicate. */
typedef struct {
  Term tuples;
  size_t derivation;
} Set;
typedef VECTOR(Set) Sets;

/* How far the work on one rule has come. */
typedef struct {
  const Rule *rule;
  Prover prover;
  size_t excluded; /* the sets of the head that the prover knows to be old */
  Sets *premises;  /* by premise: the sets that have been joined, over its variables */
  size_t added;
} Progress;

typedef struct {
  Smt *smt;
  Predicates predicates;
  Rules rules; /* numbered as the problem's heads */
  Sets *sets;  /* by predicate */
  LeastModel *least;
} Evaluation;

static Term union_of(Smt *smt, Sets sets) {
  Terms formulas = {0};
  EACH (i, sets)
    PUSH(smt->arena, formulas, sets.at[i].tuples);
  return term_or(smt, formulas);
}

static bool is_finite(Smt *smt, Sort sort, Map *open) {
  Z3_sort_kind kind = Z3_get_sort_kind(smt->z3, sort);
  if (kind != Z3_DATATYPE_SORT)
    return kind == Z3_BOOL_SORT || kind == Z3_BV_SORT;
  if (!map_add(open, sort))
    return false;
  Symbols constructors = fold_constructors(smt, sort);
  EACH (i, constructors)
    for (unsigned k = 0; k < Z3_get_arity(smt->z3, constructors.at[i]); k++)
      if (!is_finite(smt, Z3_get_domain(smt->z3, constructors.at[i], k), open))
        return false;
  map_put(open, sort, NULL);
  return true;
}

/* A declared function can tell any number of cases apart, even among finitely many tuples. */
static bool must_end(const Evaluation *e, const Rule *rule) {
  Smt *smt = e->smt;
  Terms terms = term_subterms(smt, TERMS(rule->formula));
  APPEND(smt->arena, terms, e->rules.parameters[rule->head]);
  EACH (i, terms)
    if (term_operator(smt, terms.at[i]) == Z3_OP_UNINTERPRETED &&
        !is_finite(smt, term_sort(smt, terms.at[i]), &(Map){.arena = smt->arena}))
      return false;
  return true;
}

/* One step */

static const Set *set_in_model(Prover *prover, Sets sets) {
  EACH (i, sets)
    if (prover_holds(prover, sets.at[i].tuples))
      return &sets.at[i];
  return NULL;
}

/* The same set, as equations where it can be. A single tuple then shows nothing of its history. */
static Term solved_form(Smt *smt, Terms parameters, Term tuples) {
  Terms values = equations_solve(smt, parameters, &tuples);
  return term_and(smt, TERMS(term_all_equal(smt, parameters, values), tuples));
}

/* Adds a set around the new tuple in the prover's model, which takes its premises from `sources`.
 */
static bool derive(Evaluation *e, Progress *p, const Sets *sources) {
  Smt *smt = e->smt;
  const Rule *rule = p->rule;
  Derivation derivation = {{.head = rule->clause}, rule->formula};
  Terms hidden = {0};
  APPEND(smt->arena, hidden, rule->locals);
  EACH (i, rule->premises) {
    const Set *set = set_in_model(&p->prover, sources[i]);
    if (!set)
      return false;
    derivation.tuples = term_and(smt, TERMS(set->tuples, derivation.tuples));
    PUSH(smt->arena, derivation.step.premises, set->derivation);
    APPEND(smt->arena, hidden, rule->premises.at[i]->variables);
  }
  Term implicant = derivation.tuples;
  Terms values = hidden.count ? selection_select(&p->prover, &implicant, hidden) : hidden;
  derivation.step.values = term_substitute_all(smt, rule->originals, hidden, values);
  derivation.tuples = solved_form(smt, e->rules.parameters[rule->head],
                                  term_substitute(smt, derivation.tuples, hidden, values));
  if (term_is_false(smt, prover_value(&p->prover, derivation.tuples)))
    return false;
  PUSH(smt->arena, e->sets[rule->head], (Set){derivation.tuples, e->least->derivations.count});
  PUSH(smt->arena, e->least->derivations, derivation);
  prover_assume(&p->prover, term_not(smt, derivation.tuples));
  return ++p->added != MOST_SETS + e->rules.count || must_end(e, rule);
}

/* Adds all that the rule derives with each premise from its source. Returns false on giving up. */
static bool join(Evaluation *e, Progress *p, const Sets *sources) {
  Smt *smt = e->smt;
  EACH (i, p->rule->premises)
    if (!sources[i].count)
      return true;
  for (Sets old = e->sets[p->rule->head]; p->excluded < old.count; p->excluded++)
    prover_assume(&p->prover, term_not(smt, old.at[p->excluded].tuples));
  prover_push(&p->prover);
  EACH (i, p->rule->premises)
    prover_assume(&p->prover, union_of(smt, sources[i]));
  Z3_lbool more = prover_check(&p->prover, (Terms){0});
  while (more == Z3_L_TRUE && derive(e, p, sources))
    more = prover_check(&p->prover, (Terms){0});
  prover_pop(&p->prover);
  return more == Z3_L_FALSE;
}

/* Joins the sets that are new to each premise with those that the others have had. */
static bool apply(Evaluation *e, Progress *p) {
  const Rule *rule = p->rule;
  EACH (i, rule->premises) {
    const Slot *slot = rule->premises.at[i];
    Sets all = p->premises[i];
    size_t old = all.count;
    while (all.count < e->sets[slot->predicate].count) {
      Set set = e->sets[slot->predicate].at[all.count];
      PUSH(e->smt->arena, all, (Set){rules_into_slot(&e->rules, slot, set.tuples), set.derivation});
    }
    if (all.count == old)
      continue;
    p->premises[i] = (Sets){all.at + old, .count = all.count - old};
    bool joined = join(e, p, p->premises);
    p->premises[i] = all;
    if (!joined)
      return false;
  }
  return true;
}

/* Strata */

/* A rule without premises is applied once. It has a prover only for that long, and that knows no
 * other tuples, since there may be a great many such rules. */
static bool add_facts(Evaluation *e, const Rule *rule) {
  Progress p = {rule, .excluded = e->sets[rule->head].count};
  prover_init(&p.prover, e->smt);
  prover_assume(&p.prover, rule->formula);
  bool done = join(e, &p, &(Sets){0});
  prover_release(&p.prover);
  return done;
}

/* Returns NULL, or a rule on which it gave up. */
static const Rule *saturate(Evaluation *e, Indices rules) {
  Smt *smt = e->smt;
  VECTOR(Progress) progress = {0};
  const Rule *stuck = NULL;
  for (size_t i = 0; i < rules.count && !stuck; i++) {
    const Rule *rule = &e->rules.at[rules.at[i]];
    if (!rule->premises.count) {
      stuck = add_facts(e, rule) ? NULL : rule;
      continue;
    }
    PUSH(smt->arena, progress,
         (Progress){rule, .premises = NEW_ARRAY(smt->arena, Sets, rule->premises.count)});
    prover_init(&LAST(progress).prover, smt);
    prover_assume(&LAST(progress).prover, rule->formula);
  }
  for (size_t before = SIZE_MAX; !stuck && before != e->least->derivations.count;) {
    before = e->least->derivations.count;
    for (size_t i = 0; i < progress.count && !stuck; i++)
      stuck = apply(e, &progress.at[i]) ? NULL : progress.at[i].rule;
  }
  EACH (i, progress)
    prover_release(&progress.at[i].prover);
  return stuck;
}

static void add_complement(Evaluation *e, const Predicate *complement) {
  Smt *smt = e->smt;
  size_t negated = complement->negates->index;
  Term inside = term_substitute(smt, union_of(smt, e->sets[negated]), e->rules.parameters[negated],
                                e->rules.parameters[complement->index]);
  PUSH(smt->arena, e->sets[complement->index], (Set){.tuples = term_not(smt, inside)});
}

/* Notes that the predicate, and all that it depends on, must be evaluated. */
static void require(Evaluation *e, size_t predicate) {
  if (e->least->settled[predicate])
    return;
  e->least->settled[predicate] = true;
  if (e->predicates.at[predicate]->negates)
    require(e, e->predicates.at[predicate]->negates->index);
  EACH (i, e->rules.definers[predicate]) {
    const Rule *rule = &e->rules.at[e->rules.definers[predicate].at[i]];
    EACH (k, rule->premises)
      require(e, rule->premises.at[k]->predicate);
  }
}

const Predicate *strata_evaluate(Smt *smt, const Problem *problem, Components order,
                                 LeastModel *least) {
  Predicates predicates = problem->predicates;
  Horn horn;
  transform_flatten(smt, problem, NULL, &horn);
  Evaluation e = {smt, predicates, rules_make(smt, &horn),
                  NEW_ARRAY(smt->arena, Sets, predicates.count), least};
  *least =
      (LeastModel){NEW_ARRAY(smt->arena, bool, predicates.count), .parameters = e.rules.parameters};
  EACH (i, predicates)
    if (predicates.at[i]->negates)
      require(&e, i);
  Indices *members = NEW_ARRAY(smt->arena, Indices, order.count + 1);
  EACH (i, predicates)
    if (least->settled[i])
      PUSH(smt->arena, members[order.of_predicate[i]], i);
  for (size_t stratum = 1; stratum <= order.count; stratum++) {
    Indices rules = {0};
    EACH (i, members[stratum]) {
      const Predicate *member = predicates.at[members[stratum].at[i]];
      APPEND(smt->arena, rules, e.rules.definers[member->index]);
      if (member->negates)
        add_complement(&e, member);
    }
    const Rule *stuck = saturate(&e, rules);
    if (stuck)
      return predicates.at[stuck->head];
  }
  return NULL;
}
