#include "solver/transform/infer/template.h"

#include "logic/linear/linear.h"

enum {
  MOST_DERIVED = 8,     /* dimensions that are not parameters */
  MOST_MINED = 120,     /* forms or guesses from the clauses, for one predicate */
  MOST_PAIRS = 3000,    /* of dimensions, over all predicates */
  MOST_OWN_PAIRS = 300, /* and for one */
  MOST_SUMMED = 6       /* dimensions, for the sum of every two */
};

typedef struct {
  Smt *smt;
  Template *template;
  Terms parameters;
  Terms atoms;
  Map seen;  /* the atoms and the guesses */
  Map forms; /* Term -> Form */
} Miner;

Term template_sum(Smt *smt, const Template *template, Numbers coefficients) {
  Terms summands = {0};
  EACH (i, template->dimensions) {
    Term x = template->dimensions.at[i];
    if (coefficients.at[i] && coefficients.at[i] != 1)
      x = term_times(smt, Z3_mk_int64(smt->z3, coefficients.at[i], template->sort), x);
    if (coefficients.at[i])
      PUSH(smt->arena, summands, x);
  }
  if (summands.count <= 1)
    return summands.count ? summands.at[0] : Z3_mk_int(smt->z3, 0, template->sort);
  return Z3_mk_add(smt->z3, (unsigned)summands.count, summands.at);
}

static Numbers zeros(Miner *m) {
  size_t count = m->template->dimensions.count;
  return (Numbers){NEW_ARRAY(m->smt->arena, int64_t, count), count, count};
}

/* Adds the form and its negation, each with the thresholds around `value`. */
static void add_forms(Miner *m, Numbers coefficients, int64_t value) {
  Smt *smt = m->smt;
  for (int64_t sign = 1; sign >= -1; sign -= 2) {
    Numbers own = zeros(m);
    EACH (i, own)
      own.at[i] = sign * coefficients.at[i];
    Term term = template_sum(smt, m->template, own);
    Form *form = map_get(&m->forms, term);
    if (!form) {
      form = NEW(smt->arena, Form);
      *form = (Form){own, .term = term};
      map_put(&m->forms, term, form);
      PUSH(smt->arena, m->template->forms, form);
    }
    for (int64_t step = -1; step <= 1; step++)
      PUSH(smt->arena, form->thresholds, sign * value + step);
  }
}

static void add_pair(Miner *m, size_t first, size_t second, int64_t sign) {
  Numbers coefficients = zeros(m);
  coefficients.at[second] = sign;
  coefficients.at[first] = 1;
  add_forms(m, coefficients, 0);
}

static bool read_integer(Smt *smt, Term numeral, int64_t limit, int64_t *value) {
  return Z3_get_numeral_int64(smt->z3, numeral, value) && -limit <= *value && *value <= limit;
}

static size_t position_of(Terms terms, Term term) {
  size_t i = 0;
  while (i < terms.count && terms.at[i] != term)
    i++;
  return i;
}

static void add_row(Miner *m, const Row *row) {
  Numbers coefficients = zeros(m);
  int64_t constant = 0;
  EACH (i, row->unknowns) {
    size_t k = position_of(m->template->dimensions, row->unknowns.at[i]);
    if (k == coefficients.count || !read_integer(m->smt, row->coefficients.at[i],
                                                 LARGEST_FORM_COEFFICIENT, &coefficients.at[k]))
      return;
  }
  bool room = m->template->forms.count < 2 * coefficients.count + MOST_MINED;
  if (row->unknowns.count && (room || row->unknowns.count == 1) &&
      read_integer(m->smt, row->constant, INT64_MAX / 2, &constant))
    add_forms(m, coefficients, -constant);
}

static void add_guess(Miner *m, Term formula) {
  if (map_add(&m->seen, term_tuple(m->smt, TERMS(formula))))
    PUSH(m->smt->arena, m->template->guesses, formula);
}

static void choose_dimensions(Miner *m) {
  Smt *smt = m->smt;
  Template *template = m->template;
  template->sort = Z3_mk_int_sort(smt->z3);
  EACH (i, m->parameters)
    if (term_sort_kind(smt, m->parameters.at[i]) == Z3_REAL_SORT)
      template->sort = Z3_mk_real_sort(smt->z3);
  EACH (i, m->parameters)
    if (term_sort(smt, m->parameters.at[i]) == template->sort)
      PUSH(smt->arena, template->dimensions, m->parameters.at[i]);
  size_t most = template->dimensions.count + MOST_DERIVED;
  Terms subterms = term_subterms(smt, m->atoms);
  for (size_t i = 0; i < subterms.count && template->dimensions.count < most; i++) {
    Z3_decl_kind op = term_operator(smt, subterms.at[i]);
    if ((op == Z3_OP_MOD || op == Z3_OP_IDIV || op == Z3_OP_SELECT) &&
        term_sort(smt, subterms.at[i]) == template->sort)
      PUSH(smt->arena, template->dimensions, subterms.at[i]);
  }
}

static void add_guesses_on_parameters(Miner *m) {
  Smt *smt = m->smt;
  Terms others = term_except(smt, m->parameters, m->template->dimensions);
  EACH (i, others) {
    if (term_sort_kind(smt, others.at[i]) == Z3_BOOL_SORT) {
      add_guess(m, others.at[i]);
      add_guess(m, term_not(smt, others.at[i]));
    }
    for (size_t k = 0; k < i && others.count * others.count <= 2 * (size_t)MOST_OWN_PAIRS; k++)
      if (term_sort(smt, others.at[i]) == term_sort(smt, others.at[k]))
        add_guess(m, term_equal(smt, others.at[k], others.at[i]));
  }
}

static void fill(Miner *m, bool pairs) {
  Smt *smt = m->smt;
  choose_dimensions(m);
  size_t count = m->template->dimensions.count;
  for (size_t i = 0; i < count; i++)
    add_pair(m, i, i, 1);
  EACH (i, m->atoms) {
    Term atom = m->atoms.at[i];
    Row row;
    bool linear = linear_row(smt, atom, &row);
    if (linear)
      add_row(m, &row);
    if (m->template->guesses.count >= MOST_MINED)
      continue;
    if (!linear || m->template->sort != Z3_mk_int_sort(smt->z3))
      add_guess(m, atom);
    if (!linear || m->template->sort != Z3_mk_int_sort(smt->z3) || row.relation == RELATION_EQUAL)
      add_guess(m, term_not(smt, atom));
  }
  for (size_t i = 0; pairs && count * count <= 2 * (size_t)MOST_OWN_PAIRS && i < count; i++) {
    for (size_t k = 0; k < i; k++) {
      add_pair(m, k, i, -1);
      if (count <= MOST_SUMMED)
        add_pair(m, k, i, 1);
    }
  }
  add_guesses_on_parameters(m);
}

/* Offers the atoms that speak of `variables` alone. */
static void offer(Miner *m, Terms atoms, Terms variables) {
  Smt *smt = m->smt;
  Map allowed = term_set(smt, variables);
  Terms local = {0};
  for (size_t i = 0; i < atoms.count && m->atoms.count + local.count < MOST_MINED; i++)
    if (term_is_over(smt, atoms.at[i], &allowed))
      PUSH(smt->arena, local, atoms.at[i]);
  local = term_substitute_all(smt, local, variables, m->parameters);
  EACH (i, local)
    if (map_add(&m->seen, local.at[i]))
      PUSH(smt->arena, m->atoms, local.at[i]);
}

static Terms atoms_of(Smt *smt, Term formula) {
  Terms atoms = {0};
  Terms subterms = term_has_binder(smt, formula) ? atoms : term_subterms(smt, TERMS(formula));
  EACH (i, subterms)
    if (term_is_atom(smt, subterms.at[i]))
      PUSH(smt->arena, atoms, subterms.at[i]);
  return atoms;
}

static void mine_rule(const Rules *rules, Miner *miners, const Rule *rule) {
  Smt *smt = rules->smt;
  Terms atoms = atoms_of(smt, rule->formula);
  if (rule->head != rules->goal)
    offer(&miners[rule->head], atoms, rules->parameters[rule->head]);
  EACH (i, rule->premises)
    offer(&miners[rule->premises.at[i]->predicate], atoms, rule->premises.at[i]->variables);
  if (rule->head == rules->goal && rule->premises.count == 1 && !rule->locals.count) {
    const Slot *slot = rule->premises.at[0];
    add_guess(&miners[slot->predicate],
              rules_out_of_slot(rules, slot, TERMS(term_not(smt, rule->formula))).at[0]);
  }
}

/* Carries atoms along the arguments that a rule passes on unchanged, in both directions. */
static void spread(const Rules *rules, Miner *miners, const Rule *rule, const Slot *slot) {
  Smt *smt = rules->smt;
  Miner *head = &miners[rule->head];
  Miner *premise = &miners[slot->predicate];
  Terms before = {0};
  Terms after = {0};
  Terms conjuncts = term_conjuncts(smt, rule->formula);
  EACH (i, conjuncts) {
    if (term_operator(smt, conjuncts.at[i]) != Z3_OP_EQ)
      continue;
    size_t to = position_of(head->parameters, term_arg(smt, conjuncts.at[i], 0));
    size_t from = position_of(slot->variables, term_arg(smt, conjuncts.at[i], 1));
    if (to < head->parameters.count && from < slot->variables.count) {
      PUSH(smt->arena, before, premise->parameters.at[from]);
      PUSH(smt->arena, after, head->parameters.at[to]);
    }
  }
  offer(premise, term_substitute_all(smt, head->atoms, after, before), premise->parameters);
  offer(head, term_substitute_all(smt, premise->atoms, before, after), head->parameters);
}

static void spread_all(const Rules *rules, Miner *miners, bool backwards) {
  EACH (i, *rules) {
    const Rule *rule = &rules->at[backwards ? rules->count - 1 - i : i];
    EACH (k, rule->premises)
      if (rule->head != rules->goal && rule->head != rule->premises.at[k]->predicate)
        spread(rules, miners, rule, rule->premises.at[k]);
  }
}

Template *templates_find(const Rules *rules) {
  Smt *smt = rules->smt;
  Template *templates = NEW_ARRAY(smt->arena, Template, rules->goal);
  Miner *miners = NEW_ARRAY(smt->arena, Miner, rules->goal);
  size_t pairs = 0;
  for (size_t i = 0; i < rules->goal; i++) {
    miners[i] = (Miner){smt, &templates[i], rules->parameters[i], .seen.arena = smt->arena,
                        .forms.arena = smt->arena};
    if (rules->definers[i].count)
      pairs += rules->parameters[i].count * rules->parameters[i].count / 2;
  }
  EACH (i, *rules)
    mine_rule(rules, miners, &rules->at[i]);
  spread_all(rules, miners, true);
  spread_all(rules, miners, false);
  for (size_t i = 0; i < rules->goal; i++)
    if (rules->definers[i].count)
      fill(&miners[i], pairs <= MOST_PAIRS);
  return templates;
}
