#include "logic/smt/context.h"

#include "logic/smt/bounds.h"
#include "logic/smt/differences.h"
#include "logic/smt/nearest.h"
#include "logic/smt/opaque.h"
#include "logic/smt/sieve.h"
#include "logic/smt/tuning.h"
#include "logic/smt/zone.h"

enum {
  GROWTH = 8,             /* from one slice to the next */
  SLICE_EFFORT = 50000,   /* for a query that has a better one after it */
  CASES_EFFORT = 10000,   /* before the bounds of cases are worked out */
  FRESH_EFFORT = 3000000, /* for each fresh solver */
  SUMMARIES = 96,         /* are kept */
  MANY_CASES = 8 /* facts with cases, whose combinations Z3 would take long to go through */
};

Context context_new(Smt *smt, ProverLogic logic) {
  return (Context){smt, logic, .mentions.arena = smt->arena, .stated.arena = smt->arena};
}

void context_release(Context *c) {
  prover_release(&c->prover);
}

/* The stack */

static void state(Context *c, const Fact *fact, Term formula) {
  const Fact *older = map_get(&c->stated, formula);
  if (older && !older->retracted)
    return;
  map_put(&c->stated, formula, fact);
  if (term_operator(c->smt, formula) == Z3_OP_AND)
    for (unsigned i = 0; i < term_arity(c->smt, formula); i++)
      state(c, fact, term_arg(c->smt, formula, i));
}

/* Whether the goal is made of the facts' own conjuncts. `tried` holds the parts that are not. */
static bool is_stated(const Context *c, Term goal, Map *tried) {
  Smt *smt = c->smt;
  const Fact *fact = map_get(&c->stated, goal);
  Z3_decl_kind op = term_operator(smt, goal);
  if ((fact && !fact->retracted) || op == Z3_OP_TRUE)
    return true;
  if (op == Z3_OP_EQ)
    return term_arg(smt, goal, 0) == term_arg(smt, goal, 1);
  if ((op != Z3_OP_AND && op != Z3_OP_OR) || !map_add(tried, goal))
    return false;
  for (unsigned i = 0; i < term_arity(smt, goal); i++)
    if (is_stated(c, term_arg(smt, goal, i), tried) == (op == Z3_OP_OR))
      return op == Z3_OP_OR;
  return op == Z3_OP_AND;
}

static bool is_plain_to_see(const Context *c, Term goal) {
  Arena scratch = {0};
  bool stated = is_stated(c, goal, &(Map){.arena = &scratch});
  arena_release(&scratch);
  return stated;
}

void context_assume(Context *c, Term formula) {
  if (is_plain_to_see(c, formula))
    return;
  Fact *fact = NEW(c->smt->arena, Fact);
  *fact = (Fact){formula, .place = c->facts.count};
  PUSH(c->smt->arena, c->facts, fact);
  state(c, fact, formula);
}

void context_retract(Context *c, size_t count) {
  for (; c->facts.count > count; c->facts.count--) {
    Fact *fact = LAST(c->facts);
    fact->retracted = true;
    EACH (i, fact->symbols)
      ((FactStack *)map_get(&c->mentions, fact->symbols.at[i]))->count--;
  }
  if (c->indexed > count)
    c->indexed = count;
}

/* The prover */

/* Leaves at most `count` facts. */
static void unload(Context *c, size_t count) {
  for (bool between_scopes = true; c->loaded.count > count || !between_scopes; c->loaded.count--) {
    LAST(c->loaded)->loaded = false;
    between_scopes = LAST(c->loaded)->opens_scope;
    if (between_scopes)
      prover_pop(&c->prover);
  }
}

/* Z3 4.8.12 can crash in a solver that has run out of effort before. */
static Z3_lbool discard_if_spent(Context *c, Z3_lbool answer) {
  if (answer == Z3_L_UNDEF || c->prover.spent) {
    EACH (i, c->loaded)
      c->loaded.at[i]->loaded = false;
    c->loaded.count = 0;
    prover_release(&c->prover);
    c->prover = (Prover){0};
  }
  return answer;
}

/* Facts from earlier queries stay, as long as they hold and are not too many. */
static void load(Context *c, Terms goals, size_t size) {
  if (!c->prover.solver)
    prover_init_for(&c->prover, c->smt, c->logic);
  Arena scratch = {0};
  FactStack facts = nearest_facts(c, goals, size, &scratch);
  size_t kept = 0;
  while (c->loaded.count <= facts.count + (2 * size) && kept < c->loaded.count &&
         !c->loaded.at[kept]->retracted)
    kept++;
  unload(c, kept);
  kept = c->loaded.count;
  EACH (i, facts) {
    Fact *fact = facts.at[i];
    if (fact->loaded)
      continue;
    /* A scope costs time, and the old facts are unlikely to be retracted one by one. */
    fact->opens_scope =
        c->loaded.count == kept || fact->place + RECENT >= c->facts.count || i % NEAREST == 0;
    if (fact->opens_scope)
      prover_push(&c->prover);
    prover_assume(&c->prover, fact->formula);
    fact->loaded = true;
    PUSH(c->smt->arena, c->loaded, fact);
  }
  arena_release(&scratch);
}

/* The fact's bounds on the variables that it introduces, by the older ones. Both kinds must matter
 * to the goal or to another fact. */
static Term bounds_of(const Context *c, Prover *prover, const Fact *fact, Terms of_goal) {
  Smt *smt = c->smt;
  Terms variables = term_variables(smt, TERMS(fact->formula));
  Terms introduced = {0};
  Terms older = {0};
  EACH (i, variables) {
    const FactStack *mentions = map_get(&c->mentions, term_symbol(smt, variables.at[i]));
    if (mentions->at[0] != fact)
      PUSH(smt->arena, older, variables.at[i]);
    else if (mentions->count > 1 || term_among(smt, of_goal, TERMS(variables.at[i])).count)
      PUSH(smt->arena, introduced, variables.at[i]);
  }
  return bounds_implied(prover, fact->formula, introduced, older);
}

/* After n joins there are 2^n paths, and Z3 refutes them one by one, for want of an atom that says
 * what the cases of a join have in common. This supplies such atoms. */
static void add_bounds(Context *c, Term goal, size_t size) {
  Smt *smt = c->smt;
  unload(c, 0);
  nearest_index(c);
  FactStack facts = nearest_facts(c, TERMS(goal), size, smt->arena);
  Terms of_goal = term_variables(smt, TERMS(goal));
  Prover prover;
  prover_init_for(&prover, smt, c->logic);
  tuning_use_old_simplex(&prover);
  prover_limit(&prover, SLICE_EFFORT);
  EACH (i, facts) {
    Fact *fact = facts.at[i];
    Term bounds = fact->has_cases ? bounds_of(c, &prover, fact, of_goal) : term_true(smt);
    if (!bounds)
      break;
    fact->formula = term_and(smt, TERMS(bounds, fact->formula));
    fact->has_cases = false;
  }
  prover_release(&prover);
}

static bool has_many_cases(Context *c) {
  if (c->loaded.count < MANY_CASES)
    return false;
  nearest_index(c);
  size_t count = 0;
  EACH (i, c->loaded)
    count += c->loaded.at[i]->has_cases;
  return count >= MANY_CASES;
}

/* Without an effort, tries all that Z3 has. */
static Z3_lbool ask(Context *c, Term formula, unsigned effort) {
  prover_limit(&c->prover, effort);
  return discard_if_spent(c, (effort ? prover_try : prover_decide)(&c->prover, formula));
}

static Z3_lbool try_slice(Context *c, Term goal, size_t size, bool *whole, bool *bounding) {
  Term failure = term_not(c->smt, goal);
  if (*bounding)
    add_bounds(c, goal, size);
  load(c, TERMS(goal), size);
  *whole = c->loaded.count == c->facts.count;
  if (has_many_cases(c)) {
    Z3_lbool answer = ask(c, failure, CASES_EFFORT);
    if (answer != Z3_L_UNDEF)
      return answer;
    *bounding = true;
    add_bounds(c, goal, size);
    load(c, TERMS(goal), size);
    *whole = c->loaded.count == c->facts.count;
  }
  return ask(c, failure, *whole && !c->hard ? 0 : SLICE_EFFORT);
}

static Z3_lbool by_old_simplex(Smt *smt, Terms formulas) {
  Prover prover;
  prover_init_for(&prover, smt, LOGIC_TRIGGERS);
  tuning_use_old_simplex(&prover);
  EACH (i, formulas)
    prover_assume(&prover, formulas.at[i]);
  Z3_lbool answer = prover_check(&prover, (Terms){0});
  prover_release(&prover);
  return answer;
}

static Z3_lbool second_opinion(Context *c, Term goal) {
  Smt *smt = c->smt;
  Terms formulas = {0};
  EACH (i, c->facts)
    PUSH(smt->arena, formulas, c->facts.at[i]->formula);
  PUSH(smt->arena, formulas, term_not(smt, goal));
  if (c->hard && opaque_refutes(smt, formulas))
    return Z3_L_FALSE;
  if (c->hard && term_is_nonlinear(smt, formulas))
    return smt_decide_afresh(smt, formulas, FRESH_EFFORT);
  Z3_lbool answer = Z3_L_UNDEF;
  if (c->hard) {
    load(c, TERMS(goal), c->facts.count);
    answer = ask(c, LAST(formulas), 0);
  }
  return answer == Z3_L_UNDEF ? by_old_simplex(smt, formulas) : answer;
}

Z3_lbool context_can_fail(Context *c, Term goal) {
  if (smt_is_stopped(c->smt))
    return Z3_L_UNDEF;
  Z3_lbool answer = is_plain_to_see(c, goal) ? Z3_L_FALSE : Z3_L_UNDEF;
  bool whole = false;
  bool bounding = false; /* a smaller slice had too many cases for Z3 */
  for (size_t size = NEAREST; answer != Z3_L_FALSE && !whole; size *= GROWTH) {
    if (c->brief && size > (size_t)NEAREST * GROWTH)
      return Z3_L_UNDEF;
    answer = try_slice(c, goal, size, &whole, &bounding);
  }
  return answer == Z3_L_UNDEF && c->logic != LOGIC_ANY ? second_opinion(c, goal) : answer;
}

Terms context_example(Context *c, Term formula, Terms terms) {
  load(c, TERMS(formula), NEAREST);
  prover_limit(&c->prover, SLICE_EFFORT);
  prover_push(&c->prover);
  prover_assume(&c->prover, formula);
  Z3_lbool found = prover_check(&c->prover, (Terms){0});
  Terms values = found == Z3_L_TRUE ? prover_values(&c->prover, terms) : (Terms){0};
  prover_pop(&c->prover);
  discard_if_spent(c, found);
  return values;
}

static Terms remaining(Smt *smt, Terms goals) {
  Terms left = {0};
  EACH (i, goals)
    if (goals.at[i])
      PUSH(smt->arena, left, goals.at[i]);
  return left;
}

bool context_keep_implied(Context *c, Terms goals, size_t reach) {
  Smt *smt = c->smt;
  if (is_plain_to_see(c, differences_conjoin(smt, goals)))
    return false;
  if (smt_is_stopped(smt)) {
    EACH (i, goals)
      goals.at[i] = NULL;
    return true;
  }
  load(c, goals, reach ? reach * NEAREST : c->facts.count);
  c->narrowed |= c->loaded.count < c->facts.count;
  prover_limit(&c->prover, 0);
  Z3_lbool found = discard_if_spent(c, sieve_by_models(&c->prover, goals));
  for (size_t i = 0; found == Z3_L_UNDEF && i < goals.count; i++)
    if (goals.at[i] && context_can_fail(c, goals.at[i]) != Z3_L_FALSE)
      goals.at[i] = NULL;
  return remaining(smt, goals).count < goals.count;
}

/* Zones */

/* Of the facts up to this one. */
typedef struct Summary {
  const Fact *fact;
  Zone zone;
} Summary;

/* There must be a fact. */
static const Zone *summarize(Context *c) {
  if (!c->summaries)
    c->summaries = NEW_ARRAY(c->smt->arena, Summary, SUMMARIES);
  size_t known = c->facts.count;
  while (known && c->summaries[(known - 1) % SUMMARIES].fact != c->facts.at[known - 1])
    known--;
  for (; known < c->facts.count; known++) {
    Summary *next = &c->summaries[known % SUMMARIES];
    if (known)
      next->zone = c->summaries[(known - 1) % SUMMARIES].zone;
    else
      zone_init(&next->zone);
    next->fact = c->facts.at[known];
    Term formula = next->fact->formula;
    zone_assume(c->smt, &next->zone,
                c->logic == LOGIC_INTEGERS ? formula : term_simplify(c->smt, formula));
  }
  return &c->summaries[(known - 1) % SUMMARIES].zone;
}

bool context_keep_evident(Context *c, Terms goals) {
  Zone blank;
  zone_init(&blank);
  const Zone *zone = c->facts.count ? summarize(c) : &blank;
  bool dropped = false;
  EACH (i, goals) {
    if (zone_implies(c->smt, zone, goals.at[i]) || is_plain_to_see(c, goals.at[i]))
      continue;
    goals.at[i] = NULL;
    dropped = c->narrowed = true;
  }
  return dropped;
}
