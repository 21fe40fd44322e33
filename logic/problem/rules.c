#include "logic/problem/rules.h"

typedef VECTOR(Slot *) Slots;

/* Renames the variables of one clause. */
typedef struct {
  Smt *smt;
  Map renamed;
  Terms from, to;
  Terms conditions;
} Renaming;

/* An argument that is a variable, and is met for the first time, needs no equation. */
static void bind(Renaming *r, Terms args, Terms variables) {
  Smt *smt = r->smt;
  EACH (i, args) {
    if (smt_is_variable(smt, args.at[i]) && map_add(&r->renamed, args.at[i])) {
      PUSH(smt->arena, r->from, args.at[i]);
      PUSH(smt->arena, r->to, variables.at[i]);
    } else {
      PUSH(smt->arena, r->conditions, term_equal(smt, variables.at[i], args.at[i]));
    }
  }
}

static const Slot *slot_of(const Rules *rules, Slots *slots, Calls body, size_t position) {
  Smt *smt = rules->smt;
  size_t predicate = body.at[position].predicate->index;
  size_t earlier = 0;
  for (size_t i = 0; i < position; i++)
    earlier += body.at[i].predicate->index == predicate;
  while (slots[predicate].count <= earlier) {
    Slot *slot = NEW(smt->arena, Slot);
    *slot = (Slot){predicate, smt_variables_like(smt, rules->parameters[predicate])};
    PUSH(smt->arena, slots[predicate], slot);
  }
  return slots[predicate].at[earlier];
}

static Rule make_rule(const Rules *rules, Slots *slots, const Clause *clause, size_t index) {
  Smt *smt = rules->smt;
  Rule rule = {index, .head = clause->head.predicate ? clause->head.predicate->index : rules->goal};
  Renaming r = {smt, .renamed.arena = smt->arena};
  EACH (i, clause->body) {
    PUSH(smt->arena, rule.premises, slot_of(rules, slots, clause->body, i));
    bind(&r, clause->body.at[i].args, LAST(rule.premises)->variables);
  }
  bind(&r, clause->head.args, rules->parameters[rule.head]);
  PUSH(smt->arena, r.conditions, clause->guard);
  rule.formula = term_substitute(smt, term_and(smt, r.conditions), r.from, r.to);
  rule.locals = term_except(smt, clause->variables, r.from);
  rule.originals = term_substitute_all(smt, clause->variables, r.from, r.to);
  return rule;
}

Rules rules_make(Smt *smt, const Horn *horn) {
  size_t goal = horn->predicates.count;
  Rules rules = {.smt = smt,
                 .goal = goal,
                 .model = model_empty(smt, horn->predicates),
                 .parameters = NEW_ARRAY(smt->arena, Terms, goal + 1),
                 .at = NEW_ARRAY(smt->arena, Rule, horn->clauses.count),
                 .count = horn->clauses.count,
                 .definers = horn_definers(smt, horn),
                 .users = horn_users(smt, horn)};
  EACH (i, horn->predicates)
    rules.parameters[i] = rules.model.predicates[i].parameters;
  Slots *slots = NEW_ARRAY(smt->arena, Slots, goal);
  EACH (i, horn->clauses)
    rules.at[i] = make_rule(&rules, slots, &horn->clauses.at[i], i);
  return rules;
}

Term rules_into_slot(const Rules *rules, const Slot *slot, Term formula) {
  return term_substitute(rules->smt, formula, rules->parameters[slot->predicate], slot->variables);
}

Terms rules_out_of_slot(const Rules *rules, const Slot *slot, Terms formulas) {
  return term_substitute_all(rules->smt, formulas, slot->variables,
                             rules->parameters[slot->predicate]);
}
