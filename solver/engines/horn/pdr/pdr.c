/* Property-directed reachability (Bradley, VMCAI 2011) for Horn clauses, with facts for non-linear
 * ones as in Komuravelli, Gurfinkel and Chaki (CAV 2014). Unlike Spacer it does not interpolate:
 * its lemmas are made of the literals of preimages, which suits control-heavy programs and any
 * theory whose equations can be solved. */
#include "solver/engines/engine.h"
#include "solver/engines/exchange.h"
#include "solver/engines/horn/pdr/cube.h"

/* Obligations that it examines before it heeds other workers. An easy problem thus gets the same
 * small model each time. */
enum { ON_ITS_OWN = 100 };

/* A cube to be excluded from a frame, or else shown to hold a derivable tuple. */
typedef struct Obligation {
  size_t predicate, level;
  Cube cube;
  struct Obligation *parent;
  const Rule *rule; /* by which it leads to its parent */
  bool reached;
} Obligation;

typedef struct {
  const Run *run;
  const Horn *horn;
  Smt *smt;
  Frames frames;
  size_t depth; /* the level at which the goal is being excluded */
  VECTOR(Obligation *) open;
  size_t examined;
  const Fact *failure;
  bool stuck;
} Pdr;

static Prover *prover_of(Pdr *p, const Obligation *o) {
  return &p->frames.nodes[o->predicate].prover;
}

static void open_obligation(Pdr *p, Obligation fields) {
  PUSH(p->smt->arena, p->open, NEW(p->smt->arena, Obligation));
  *LAST(p->open) = fields;
}

/* The newest among those of the lowest level. */
static size_t most_urgent(const Pdr *p) {
  size_t best = 0;
  EACH (i, p->open)
    if (p->open.at[i]->level <= p->open.at[best]->level)
      best = i;
  return best;
}

static const Rule *rule_in_model(Pdr *p, const Obligation *o) {
  const Rules *rules = &p->frames.rules;
  Indices definers = rules->definers[o->predicate];
  const Rule *best = NULL;
  EACH (i, definers) {
    const Rule *rule = &rules->at[definers.at[i]];
    if ((!best || rule->premises.count < best->premises.count) &&
        prover_holds(prover_of(p, o), p->frames.taken.at[rule->clause]))
      best = rule;
  }
  return best;
}

/* Facts that hold in the model, for as many of the first premises as have one. */
static Facts facts_in_model(Pdr *p, const Obligation *o, const Rule *rule) {
  Facts found = {0};
  for (size_t i = 0; i < rule->premises.count && found.count == i; i++) {
    const Slot *slot = rule->premises.at[i];
    Facts facts = p->frames.nodes[slot->predicate].facts;
    for (size_t k = facts.count; k-- > 0 && found.count == i;) {
      Term formula = rules_into_slot(&p->frames.rules, slot, facts.at[k]->formula);
      if (prover_holds(prover_of(p, o), formula))
        PUSH(p->smt->arena, found, facts.at[k]);
    }
  }
  return found;
}

/* Looks for a step into the cube by the rule, whose first `count` premises are within facts. */
static bool step_from_facts(Pdr *p, const Obligation *o, const Rule *rule, size_t count,
                            size_t level) {
  Terms assumptions = {0};
  PUSH(p->smt->arena, assumptions, p->frames.taken.at[rule->clause]);
  for (size_t i = 0; i < count; i++)
    PUSH(p->smt->arena, assumptions, frames_within_facts(&p->frames, rule->premises.at[i]));
  APPEND(p->smt->arena, assumptions, o->cube);
  return frames_step(&p->frames, o->predicate, level, assumptions) == Z3_L_TRUE;
}

static Terms rule_with_facts(Pdr *p, const Rule *rule, Facts facts) {
  Terms parts = {0};
  PUSH(p->smt->arena, parts, rule->formula);
  EACH (i, facts)
    PUSH(p->smt->arena, parts,
         rules_into_slot(&p->frames.rules, rule->premises.at[i], facts.at[i]->formula));
  return parts;
}

/* Records the model's step as a fact, and follows it up towards the goal as far as it leads. */
static void reach(Pdr *p, Obligation *o, const Rule *rule, Facts premises) {
  Smt *smt = p->smt;
  while (premises.count == rule->premises.count) {
    Cube image = cube_project(prover_of(p, o), term_and(smt, rule_with_facts(p, rule, premises)),
                              p->frames.rules.parameters[o->predicate]);
    Fact *fact = NEW(smt->arena, Fact);
    *fact = (Fact){term_and(smt, image), rule, premises};
    frames_add_fact(&p->frames, fact);
    o->reached = true;
    if (!o->parent)
      p->failure = fact;
    rule = o->rule;
    o = o->parent;
    if (!o || o->reached || !step_from_facts(p, o, rule, rule->premises.count, p->depth + 2))
      return;
    premises = facts_in_model(p, o, rule);
  }
}

/* Opens an obligation for the first premise that has no fact. */
static void descend(Pdr *p, Obligation *o, const Rule *rule, Facts facts) {
  Smt *smt = p->smt;
  const Rules *rules = &p->frames.rules;
  Terms parts = rule_with_facts(p, rule, facts);
  APPEND(smt->arena, parts, o->cube);
  for (size_t i = facts.count + 1; i < rule->premises.count; i++) {
    const Slot *later = rule->premises.at[i];
    PUSH(smt->arena, parts,
         rules_into_slot(rules, later, frames_formula(&p->frames, later->predicate, o->level - 1)));
  }
  const Slot *slot = rule->premises.at[facts.count];
  Cube preimage = cube_project(prover_of(p, o), term_and(smt, parts), slot->variables);
  preimage = term_simplify_all(smt, rules_out_of_slot(rules, slot, preimage));
  open_obligation(p, (Obligation){slot->predicate, o->level - 1, preimage, o, rule, false});
}

/* The prover has a step into the cube. One that rests on more facts is better. */
static void follow_step(Pdr *p, Obligation *o) {
  const Rule *rule = rule_in_model(p, o);
  Facts facts = rule ? facts_in_model(p, o, rule) : (Facts){0};
  p->stuck = !rule;
  for (bool better = true; !p->stuck && better && facts.count < rule->premises.count;) {
    size_t count = facts.count;
    if (rule->premises.count == 1 ||
        !p->frames.nodes[rule->premises.at[count]->predicate].facts.count)
      break;
    better = step_from_facts(p, o, rule, count + 1, o->level);
    p->stuck = !better && !step_from_facts(p, o, rule, count, o->level);
    facts = p->stuck ? facts : facts_in_model(p, o, rule);
    p->stuck |= facts.count < count + better;
  }
  if (p->stuck)
    return;
  if (facts.count == rule->premises.count)
    reach(p, o, rule, facts);
  else
    descend(p, o, rule, facts);
}

/* An obligation that is excluded moves on to the next level, which finds deep counterexamples. */
static void examine(Pdr *p, Obligation *o) {
  Frames *f = &p->frames;
  if (frames_subsume(f, o->predicate, o->level, o->cube)) {
    o->level++;
    return;
  }
  Z3_lbool step = frames_step(f, o->predicate, o->level, o->cube);
  if (step == Z3_L_FALSE) {
    Lemma lemma = {term_among(p->smt, o->cube, prover_core(prover_of(p, o))), .level = o->level};
    lemma = cube_generalize(f, o->predicate, lemma, p->depth);
    frames_add_lemma(f, o->predicate, lemma);
    o->level = lemma.level + 1;
  } else if (step == Z3_L_TRUE) {
    follow_step(p, o);
  } else {
    p->stuck = true;
  }
}

static void take_invariants(Pdr *p) {
  const Model *own = &p->frames.rules.model;
  for (const Term *offer; (offer = exchange_take(p->run->exchange, p->smt, p->horn, own));) {
    run_log(p->run, "pdr", "takes up invariants at depth %zu", p->depth);
    EACH (i, p->horn->predicates)
      frames_add_invariant(&p->frames, i, offer[i]);
  }
}

static bool exclude_goal(Pdr *p) {
  open_obligation(p, (Obligation){.predicate = p->frames.rules.goal, .level = p->depth});
  while (p->open.count && !p->failure && !p->stuck) {
    size_t next = most_urgent(p);
    Obligation *o = p->open.at[next];
    if (!o->reached && o->level + (o->parent != NULL) <= p->depth) {
      if (++p->examined > ON_ITS_OWN)
        take_invariants(p);
      examine(p, o);
      continue;
    }
    for (p->open.count--; next < p->open.count; next++)
      p->open.at[next] = p->open.at[next + 1];
  }
  return !p->failure && !p->stuck;
}

static Witness search(Pdr *p) {
  Rules *rules = &p->frames.rules;
  for (p->depth = 1; exclude_goal(p); p->depth++) {
    for (size_t level = 0; level < p->depth; level++) {
      if (!frames_propagate(&p->frames, level))
        continue;
      for (size_t i = 0; i < rules->goal; i++)
        rules->model.predicates[i].body = frames_formula(&p->frames, i, level);
      return (Witness){VERDICT_SAT, .model = rules->model};
    }
  }
  return p->failure ? facts_refute(rules, p->failure) : (Witness){0};
}

Witness pdr_solve(const Run *run, const Horn *horn, const char *settings) {
  (void)settings;
  Pdr p = {run, horn, .smt = run->smt};
  frames_init(&p.frames, run->smt, horn);
  Witness witness = search(&p);
  run_log(run, "pdr", "%s at depth %zu", p.stuck ? "Z3 gave up" : "ended", p.depth);
  frames_release(&p.frames);
  return witness;
}
