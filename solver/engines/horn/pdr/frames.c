#include "solver/engines/horn/pdr/frames.h"

#include "logic/smt/tuning.h"

/* A slot, as the provers see it. */
typedef struct Use {
  const Slot *slot;
  Term active;       /* the rule that is taken has the slot */
  Term within_facts; /* and it satisfies one of the facts */
  Indices heads;     /* of the rules that have it */
} Use;

/* A step that breaks a lemma. While the frame allows it, the lemma need not be tried again. */
typedef struct Obstacle {
  Z3_model model;
  size_t premises; /* of the node, that are known to allow it */
} Obstacle;

static Term implies(Smt *smt, Term premise, Term conclusion) {
  return term_or(smt, TERMS(term_not(smt, premise), conclusion));
}

static Term level_literal(Frames *f, size_t level) {
  while (f->levels.count <= level)
    PUSH(f->smt->arena, f->levels, smt_literal(f->smt));
  return f->levels.at[level];
}

static bool has_head(const Use *use, size_t head) {
  EACH (i, use->heads)
    if (use->heads.at[i] == head)
      return true;
  return false;
}

static const Use *note_use(Frames *f, const Slot *slot, size_t head) {
  Smt *smt = f->smt;
  Use *use = map_get(&f->uses, slot);
  if (!use) {
    use = NEW(smt->arena, Use);
    *use = (Use){slot, smt_literal(smt), .within_facts = term_false(smt)};
    map_put(&f->uses, slot, use);
    PUSH(smt->arena, f->nodes[slot->predicate].uses, use);
  }
  if (!has_head(use, head))
    PUSH(smt->arena, use->heads, head);
  return use;
}

static void start_node(Frames *f, size_t predicate) {
  Smt *smt = f->smt;
  Prover *prover = &f->nodes[predicate].prover;
  Indices definers = f->rules.definers[predicate];
  Terms ways = {0};
  tuning_start_prover(prover, smt);
  EACH (i, definers) {
    const Rule *rule = &f->rules.at[definers.at[i]];
    PUSH(smt->arena, ways, f->taken.at[rule->clause]);
    prover_assume(prover, implies(smt, LAST(ways), rule->formula));
    EACH (k, rule->premises)
      prover_assume(prover,
                    implies(smt, LAST(ways), note_use(f, rule->premises.at[k], predicate)->active));
  }
  prover_assume(prover, term_or(smt, ways));
}

void frames_init(Frames *f, Smt *smt, const Horn *horn) {
  *f = (Frames){smt, rules_make(smt, horn), NEW_ARRAY(smt->arena, Node, horn->predicates.count + 1),
                .uses.arena = smt->arena, .counts.arena = smt->arena};
  EACH (i, f->rules)
    PUSH(smt->arena, f->taken, smt_literal(smt));
  for (size_t i = 0; i <= f->rules.goal; i++)
    if (f->rules.definers[i].count)
      start_node(f, i);
  EACH (i, horn->predicates)
    frames_add_lemma(f, i, (Lemma){.level = 0});
}

static void clear_obstacle(Frames *f, Obstacle *obstacle) {
  if (obstacle->model)
    Z3_model_dec_ref(f->smt->z3, obstacle->model);
  obstacle->model = NULL;
}

void frames_release(Frames *f) {
  for (size_t i = 0; i <= f->rules.goal; i++)
    prover_release(&f->nodes[i].prover);
  EACH (i, f->obstacles)
    clear_obstacle(f, f->obstacles.at[i]);
}

static void tell_heads(Frames *f, const Use *use, Term formula) {
  EACH (i, use->heads)
    prover_assume(&f->nodes[use->heads.at[i]].prover, formula);
}

static void tell_premise(Frames *f, const Use *use, Term condition, Premise premise) {
  tell_heads(f, use, implies(f->smt, condition, premise.formula));
  EACH (i, use->heads)
    PUSH(f->smt->arena, f->nodes[use->heads.at[i]].premises, premise);
}

static Term outside(const Frames *f, const Use *use, Cube cube) {
  Term inside = rules_into_slot(&f->rules, use->slot, term_and(f->smt, cube));
  return implies(f->smt, use->active, term_not(f->smt, inside));
}

Z3_lbool frames_step(Frames *f, size_t predicate, size_t level, Terms assumptions) {
  Smt *smt = f->smt;
  Node *node = &f->nodes[predicate];
  if (!node->prover.solver)
    start_node(f, predicate);
  for (; node->levels + 1 < f->levels.count || node->levels < level; node->levels++)
    prover_assume(&node->prover,
                  implies(smt, level_literal(f, node->levels), level_literal(f, node->levels + 1)));
  Terms literals = {0};
  PUSH(smt->arena, literals, level_literal(f, level - 1));
  if (level > 1)
    PUSH(smt->arena, literals, term_not(smt, level_literal(f, level - 2)));
  APPEND(smt->arena, literals, assumptions);
  return prover_check(&node->prover, literals);
}

bool frames_exclude(Frames *f, size_t predicate, size_t level, Cube *cube) {
  Smt *smt = f->smt;
  Node *node = &f->nodes[predicate];
  Terms assumptions = {0};
  EACH (i, node->uses)
    if (has_head(node->uses.at[i], predicate))
      PUSH(smt->arena, assumptions, outside(f, node->uses.at[i], *cube));
  APPEND(smt->arena, assumptions, *cube);
  if (frames_step(f, predicate, level, assumptions) != Z3_L_FALSE)
    return false;
  *cube = term_among(smt, *cube, prover_core(&node->prover));
  return true;
}

static bool is_subset(Cube small, Cube large) {
  EACH (i, small) {
    size_t k = 0;
    while (k < large.count && large.at[k] != small.at[i])
      k++;
    if (k == large.count)
      return false;
  }
  return true;
}

bool frames_subsume(const Frames *f, size_t predicate, size_t level, Cube cube) {
  const Node *node = &f->nodes[predicate];
  EACH (i, node->lemmas)
    if (node->lemmas.at[i].level >= level && is_subset(node->lemmas.at[i].cube, cube))
      return true;
  return false;
}

void frames_add_lemma(Frames *f, size_t predicate, Lemma lemma) {
  Node *node = &f->nodes[predicate];
  size_t kept = 0;
  EACH (i, node->lemmas)
    if (node->lemmas.at[i].level > lemma.level || !is_subset(lemma.cube, node->lemmas.at[i].cube))
      node->lemmas.at[kept++] = node->lemmas.at[i];
    else
      clear_obstacle(f, node->lemmas.at[i].obstacle);
  node->lemmas.count = kept;
  lemma.obstacle = NEW(f->smt->arena, Obstacle);
  PUSH(f->smt->arena, f->obstacles, lemma.obstacle);
  PUSH(f->smt->arena, node->lemmas, lemma);
  EACH (i, lemma.cube) {
    if (!map_get(&f->counts, lemma.cube.at[i]))
      map_put(&f->counts, lemma.cube.at[i], NEW(f->smt->arena, size_t));
    ++*(size_t *)map_get(&f->counts, lemma.cube.at[i]);
  }
  EACH (i, node->uses) {
    const Use *use = node->uses.at[i];
    Premise premise = {outside(f, use, lemma.cube), lemma.level};
    tell_premise(f, use, level_literal(f, lemma.level), premise);
  }
}

void frames_add_invariant(Frames *f, size_t predicate, Term invariant) {
  Smt *smt = f->smt;
  Node *node = &f->nodes[predicate];
  PUSH(smt->arena, node->invariants, invariant);
  EACH (i, node->uses) {
    const Use *use = node->uses.at[i];
    Term formula = implies(smt, use->active, rules_into_slot(&f->rules, use->slot, invariant));
    tell_premise(f, use, term_true(smt), (Premise){formula, SIZE_MAX});
  }
}

size_t frames_popularity(const Frames *f, Term literal) {
  const size_t *count = map_get(&f->counts, literal);
  return count ? *count : 0;
}

void frames_add_fact(Frames *f, const Fact *fact) {
  Smt *smt = f->smt;
  Node *node = &f->nodes[fact->rule->head];
  PUSH(smt->arena, node->facts, fact);
  EACH (i, node->uses) {
    Use *use = node->uses.at[i];
    Term cases = term_or(
        smt, TERMS(rules_into_slot(&f->rules, use->slot, fact->formula), use->within_facts));
    use->within_facts = smt_literal(smt);
    tell_heads(f, use, implies(smt, use->within_facts, cases));
  }
}

Term frames_within_facts(const Frames *f, const Slot *slot) {
  return ((const Use *)map_get(&f->uses, slot))->within_facts;
}

static bool is_obstructed(Frames *f, const Node *node, Lemma lemma) {
  Obstacle *o = lemma.obstacle;
  for (; o->model && o->premises < node->premises.count; o->premises++) {
    Premise premise = node->premises.at[o->premises];
    Term value = NULL;
    if (premise.level >= lemma.level &&
        !(Z3_model_eval(f->smt->z3, o->model, premise.formula, true, &value) &&
          term_is_true(f->smt, value)))
      clear_obstacle(f, o);
  }
  return o->model != NULL;
}

static bool move_up(Frames *f, size_t predicate, Lemma lemma) {
  const Node *node = &f->nodes[predicate];
  if (frames_subsume(f, predicate, lemma.level + 1, lemma.cube))
    return true;
  if (is_obstructed(f, node, lemma))
    return false;
  Z3_lbool step = f->rules.definers[predicate].count
                      ? frames_step(f, predicate, lemma.level + 1, lemma.cube)
                      : Z3_L_FALSE;
  if (step == Z3_L_FALSE)
    frames_add_lemma(f, predicate, (Lemma){lemma.cube, .level = lemma.level + 1});
  Z3_model model = step == Z3_L_TRUE ? Z3_solver_get_model(f->smt->z3, node->prover.solver) : NULL;
  if (model) {
    Z3_model_inc_ref(f->smt->z3, model);
    *lemma.obstacle = (Obstacle){model, node->premises.count};
  }
  return step == Z3_L_FALSE;
}

static bool propagate_node(Frames *f, size_t predicate, size_t level) {
  const Node *node = &f->nodes[predicate];
  VECTOR(Lemma) lemmas = {0};
  EACH (i, node->lemmas)
    if (node->lemmas.at[i].level == level)
      PUSH(f->smt->arena, lemmas, node->lemmas.at[i]);
  bool all = true;
  EACH (i, lemmas)
    all &= move_up(f, predicate, lemmas.at[i]);
  return all;
}

bool frames_propagate(Frames *f, size_t level) {
  bool all = true;
  for (size_t i = 0; i < f->rules.goal; i++)
    all &= propagate_node(f, i, level);
  return all;
}

Term frames_formula(const Frames *f, size_t predicate, size_t level) {
  const Node *node = &f->nodes[predicate];
  Terms parts = {0};
  APPEND(f->smt->arena, parts, node->invariants);
  EACH (i, node->lemmas)
    if (node->lemmas.at[i].level >= level)
      PUSH(f->smt->arena, parts, term_not(f->smt, term_and(f->smt, node->lemmas.at[i].cube)));
  return term_and(f->smt, parts);
}
