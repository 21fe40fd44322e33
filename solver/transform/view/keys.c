/* The two views that split predicates, and how each chooses its keys. */
#include "solver/transform/view/split.h"
#include "solver/transform/view/view.h"

#include <stdlib.h>

enum { MOST_LOCATIONS = 300, MOST_PHASES = 40, MOST_PHASE_KEYS = 4 };

typedef struct {
  Term term;
  size_t predicate;
  size_t weight, order;
  bool unfit;
} Key;

typedef struct {
  Smt *smt;
  const Rules *rules;
  Map keys; /* a term over parameters -> Key */
  VECTOR(Key *) ranking;
} Census;

static Census new_census(Smt *smt, const Horn *horn) {
  Rules *rules = NEW(smt->arena, Rules);
  *rules = rules_make(smt, horn);
  return (Census){smt, rules, .keys.arena = smt->arena};
}

static Key *key_for(Census *c, size_t predicate, Term term) {
  Key *key = map_get(&c->keys, term);
  if (!key) {
    key = NEW(c->smt->arena, Key);
    *key = (Key){term, predicate, .order = c->ranking.count};
    map_put(&c->keys, term, key);
    PUSH(c->smt->arena, c->ranking, key);
  }
  return key;
}

static int by_weight(const void *left, const void *right) {
  const Key *a = *(Key *const *)left;
  const Key *b = *(Key *const *)right;
  if (a->weight != b->weight)
    return a->weight > b->weight ? -1 : 1;
  return a->order < b->order ? -1 : 1;
}

static void rank(Census *c) {
  size_t count = 0;
  EACH (i, c->ranking)
    if (c->ranking.at[i]->weight && !c->ranking.at[i]->unfit)
      c->ranking.at[count++] = c->ranking.at[i];
  c->ranking.count = count;
  if (count)
    qsort(c->ranking.at, count, sizeof(Key *), by_weight);
}

/* Splits on the best `most_keys` of each predicate, or on fewer if that makes too many cases. */
static Undo split_on_best(Census *c, size_t most_keys, size_t most_cases, Horn *horn) {
  Undo undo = {0};
  rank(c);
  while (most_keys) {
    Terms *keys = NEW_ARRAY(c->smt->arena, Terms, c->rules->goal);
    size_t longest = 0;
    EACH (i, c->ranking) {
      Terms *own = &keys[c->ranking.at[i]->predicate];
      if (own->count < most_keys)
        PUSH(c->smt->arena, *own, c->ranking.at[i]->term);
      longest = own->count > longest ? own->count : longest;
    }
    if (!longest || split_system(c->rules, keys, most_cases, horn, &undo))
      break;
    most_keys = longest / 2;
  }
  return undo;
}

/* Control: parameters that serve as a program counter, or as a bit of one. */

/* Variable of a rule -> the Key of the parameter that it stands for. */
static Map keys_of_variables(Census *c, const Rule *rule) {
  Map keys = {.arena = c->smt->arena};
  Terms head = c->rules->parameters[rule->head];
  EACH (i, head)
    map_put(&keys, head.at[i], key_for(c, rule->head, head.at[i]));
  EACH (i, rule->premises) {
    const Slot *slot = rule->premises.at[i];
    EACH (k, slot->variables)
      map_put(&keys, slot->variables.at[k],
              key_for(c, slot->predicate, c->rules->parameters[slot->predicate].at[k]));
  }
  return keys;
}

/* A parameter gains weight from each conjunction that gives it a constant value. */
static void weigh_assignments(Census *c, const Rule *rule, Term conjunction) {
  Smt *smt = c->smt;
  Terms literals = term_conjuncts(smt, conjunction);
  EACH (i, literals) {
    Term variable = literals.at[i];
    if (term_operator(smt, variable) == Z3_OP_NOT) {
      variable = term_arg(smt, variable, 0);
    } else if (term_operator(smt, variable) == Z3_OP_EQ) {
      bool flipped = Z3_is_numeral_ast(smt->z3, term_arg(smt, variable, 0));
      if (flipped || Z3_is_numeral_ast(smt->z3, term_arg(smt, variable, 1)))
        variable = term_arg(smt, variable, flipped);
    }
    Key *key = map_get(&c->keys, variable);
    if (key && rule->premises.count)
      key->weight++;
  }
}

static void weigh_control(Census *c, const Rule *rule) {
  Smt *smt = c->smt;
  Map keys = keys_of_variables(c, rule);
  Terms subterms = term_subterms(smt, TERMS(rule->formula));
  EACH (i, subterms) {
    Term term = subterms.at[i];
    if (term_operator(smt, term) == Z3_OP_AND)
      weigh_assignments(c, rule, term);
    else if (term_operator(smt, term) == Z3_OP_OR)
      weigh_assignments(c, rule, term_not(smt, term));
    if (term_sort_kind(smt, term) == Z3_BOOL_SORT || term_operator(smt, term) == Z3_OP_ITE)
      continue;
    for (unsigned k = 0; k < term_arity(smt, term); k++) {
      Key *computed_with = map_get(&keys, term_arg(smt, term, k));
      if (computed_with)
        computed_with->unfit = true;
    }
  }
}

Undo view_control(Smt *smt, Horn *horn) {
  Census c = new_census(smt, horn);
  EACH (i, *c.rules)
    weigh_control(&c, &c.rules->at[i]);
  size_t heaviest = 0;
  EACH (i, c.ranking)
    if (!c.ranking.at[i]->unfit && c.ranking.at[i]->weight > heaviest)
      heaviest = c.ranking.at[i]->weight;
  EACH (i, c.ranking) {
    Key *key = c.ranking.at[i];
    key->unfit |= term_sort_kind(smt, key->term) != Z3_BOOL_SORT && 2 * key->weight <= heaviest;
  }
  return split_on_best(&c, c.ranking.count, MOST_LOCATIONS, horn);
}

/* Phases: the conditions that the clauses put on a predicate's arguments. */

static void weigh_atoms(Census *c, const Slot *slot, Term formula, size_t weight) {
  Smt *smt = c->smt;
  Terms subterms = term_subterms(smt, TERMS(formula));
  EACH (i, subterms) {
    Terms atom = TERMS(subterms.at[i]);
    if (term_is_atom(smt, atom.at[0]) &&
        !term_except(smt, term_variables(smt, atom), slot->variables).count) {
      Key *key = key_for(c, slot->predicate, rules_out_of_slot(c->rules, slot, atom).at[0]);
      key->weight = weight > key->weight ? weight : key->weight;
    }
  }
}

/* A branch inside a loop says most of its phases, and a query least. */
static void weigh_phases(Census *c, const Rule *rule, const Slot *slot) {
  enum { IN_QUERY = 1, AT_EXIT, IN_LOOP, IN_BRANCH };
  Smt *smt = c->smt;
  if (rule->head != slot->predicate) {
    weigh_atoms(c, slot, rule->formula, rule->head == c->rules->goal ? IN_QUERY : AT_EXIT);
    return;
  }
  weigh_atoms(c, slot, rule->formula, IN_LOOP);
  Terms subterms = term_subterms(smt, TERMS(rule->formula));
  EACH (i, subterms)
    if (term_operator(smt, subterms.at[i]) == Z3_OP_ITE)
      weigh_atoms(c, slot, term_arg(smt, subterms.at[i], 0), IN_BRANCH);
}

Undo view_phases(Smt *smt, Horn *horn) {
  Census c = new_census(smt, horn);
  EACH (i, *c.rules) {
    const Rule *rule = &c.rules->at[i];
    if (!term_has_binder(smt, rule->formula))
      EACH (k, rule->premises)
        weigh_phases(&c, rule, rule->premises.at[k]);
  }
  return split_on_best(&c, MOST_PHASE_KEYS, MOST_PHASES, horn);
}
