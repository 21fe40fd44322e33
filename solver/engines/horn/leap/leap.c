/* Unrolls a linear system forwards, and learns leaps over the cycles that its runs take, after
 * Frohn and Giesl's accelerated bounded model checking (FM 2024). A leap is a move of every later
 * layer, so it can be part of a larger cycle. Runs that end on a new path are looked at first. */
#include "logic/smt/selection.h"
#include "solver/engines/engine.h"
#include "solver/engines/horn/leap/accelerate.h"

enum { MOST_NEW_PATHS = 8 /* in a layer */, LONGEST_CYCLE = 6, MOST_LAYERS = 200 };

/* A copy of a move, over new variables. */
typedef struct {
  Move *move;
  Clause clause;
  Term taken;
} Copy;

/* A predicate after some number of moves. */
typedef struct {
  Term reached;
  Terms args;
  VECTOR(Copy) ways;
} Place;

typedef struct {
  const Run *run;
  Smt *smt;
  size_t goal; /* the index of the queries' place, after those of the predicates */
  VECTOR(Move *) moves;
  VECTOR(Place *) layers;
  Prover prover;
  Map tried;
} Search;

static bool holds(Search *s, Term formula) {
  return term_is_true(s->smt, prover_value(&s->prover, formula));
}

/* The place that the move would start from, or NULL if it has no body. */
static const Place *source_of(const Search *s, const Clause *clause, size_t layer) {
  return clause->body.count ? &s->layers.at[layer - 1][clause->body.at[0].predicate->index] : NULL;
}

static void add_copy(Search *s, Move *move, const Place *source) {
  Smt *smt = s->smt;
  Copy copy = {move, clause_renamed(smt, &move->clause), smt_literal(smt)};
  const Predicate *head = copy.clause.head.predicate;
  Place *target = &LAST(s->layers)[head ? head->index : s->goal];
  if (!target->reached) {
    target->reached = smt_literal(smt);
    target->args = head ? smt_parameters(smt, head->symbol) : (Terms){0};
  }
  Term effect = term_and(
      smt, TERMS(copy.clause.guard, term_all_equal(smt, target->args, copy.clause.head.args)));
  if (source)
    effect = term_and(smt, TERMS(effect, source->reached,
                                 term_all_equal(smt, source->args, copy.clause.body.at[0].args)));
  if (source && copy.clause.body.at[0].predicate == head)
    effect = term_and(
        smt, TERMS(effect, term_not(smt, term_all_equal(smt, source->args, target->args))));
  prover_assume(&s->prover, Z3_mk_implies(smt->z3, copy.taken, effect));
  PUSH(smt->arena, target->ways, copy);
}

static void add_layer(Search *s) {
  Smt *smt = s->smt;
  size_t layer = s->layers.count;
  PUSH(smt->arena, s->layers, NEW_ARRAY(smt->arena, Place, s->goal + 1));
  EACH (i, s->moves) {
    const Clause *clause = &s->moves.at[i]->clause;
    if (!layer && !clause->body.count)
      add_copy(s, s->moves.at[i], NULL);
    else if (layer && clause->body.count && source_of(s, clause, layer)->reached)
      add_copy(s, s->moves.at[i], source_of(s, clause, layer));
  }
  for (size_t p = 0; p <= s->goal; p++) {
    const Place *place = &LAST(s->layers)[p];
    Terms ways = {0};
    EACH (i, place->ways)
      PUSH(smt->arena, ways, place->ways.at[i].taken);
    if (place->reached)
      prover_assume(&s->prover, Z3_mk_implies(smt->z3, place->reached, term_or(smt, ways)));
  }
}

static const Copy *way_taken(Search *s, const Place *place) {
  size_t way = 0;
  while (way + 1 < place->ways.count && !holds(s, place->ways.at[way].taken))
    way++;
  return &place->ways.at[way];
}

/* The run of the prover's model that ends with `copy`, in the newest layer. */
static Uses read_run(Search *s, const Copy *copy) {
  Uses run = {.at = NEW_ARRAY(s->smt->arena, Use, s->layers.count), .count = s->layers.count};
  for (size_t layer = run.count; layer--;) {
    run.at[layer] = (Use){copy->move, copy->clause.variables};
    if (layer)
      copy = way_taken(s, source_of(s, &copy->clause, layer));
  }
  return run;
}

static void learn_from(Search *s, const Copy *copy) {
  Smt *smt = s->smt;
  Move *move = copy->move;
  Terms path = selection_convex(&s->prover, selection_implicant(&s->prover, copy->clause.guard));
  PUSH(smt->arena, move->paths,
       term_substitute(smt, term_and(smt, path), copy->clause.variables, move->clause.variables));
  Uses run = read_run(s, copy);
  for (size_t length = 1; length <= LONGEST_CYCLE && length < run.count; length++) {
    Uses round = {.at = run.at + run.count - length, .count = length};
    if (round.at[0].move->clause.body.at[0].predicate != move->clause.head.predicate)
      continue;
    Move *leap = accelerate(&s->prover, round, &s->tried);
    if (leap) {
      run_log(s->run, "leap", "learns a cycle of length %zu at depth %zu", length, run.count);
      PUSH(smt->arena, s->moves, leap);
      return;
    }
  }
}

/* Learns from a run that ends in the newest layer, and not with a leap. Returns false if there is
 * none. */
static bool explore(Search *s, bool on_new_path) {
  Smt *smt = s->smt;
  VECTOR(const Copy *) copies = {0};
  Terms endings = {0};
  for (size_t p = 0; p < s->goal; p++) {
    const Place *place = &LAST(s->layers)[p];
    EACH (i, place->ways) {
      const Copy *copy = &place->ways.at[i];
      if (copy->move->cycle)
        continue;
      Term known = term_substitute(smt, term_or(smt, on_new_path ? copy->move->paths : (Terms){0}),
                                   copy->move->clause.variables, copy->clause.variables);
      PUSH(smt->arena, copies, copy);
      PUSH(smt->arena, endings, term_and(smt, TERMS(copy->taken, term_not(smt, known))));
    }
  }
  if (prover_check(&s->prover, TERMS(term_or(smt, endings))) != Z3_L_TRUE)
    return false;
  EACH (i, copies) {
    if (holds(s, endings.at[i])) {
      learn_from(s, copies.at[i]);
      return true;
    }
  }
  return false;
}

static Witness search(Search *s) {
  do {
    add_layer(s);
    const Place *goal = &LAST(s->layers)[s->goal];
    if (goal->reached && prover_check(&s->prover, TERMS(goal->reached)) == Z3_L_TRUE) {
      Uses run = read_run(s, way_taken(s, goal));
      EACH (i, run)
        run.at[i].values = prover_values(&s->prover, run.at[i].values);
      return moves_refutation(s->smt, run);
    }
    for (size_t i = 0; i < MOST_NEW_PATHS && explore(s, true); i++) {
    }
  } while (explore(s, false) && s->layers.count < MOST_LAYERS);
  run_log(s->run, "leap", "found no counterexample");
  return (Witness){0};
}

Witness leap_solve(const Run *run, const Horn *horn, const char *settings) {
  (void)settings;
  Smt *smt = run->smt;
  if (!horn_is_linear(horn)) {
    run_log(run, "leap", "the clauses are not linear");
    return (Witness){0};
  }
  Search s = {run, smt, horn->predicates.count, .tried.arena = smt->arena};
  EACH (i, horn->clauses) {
    PUSH(smt->arena, s.moves, move_new(smt, horn->clauses.at[i]));
    LAST(s.moves)->original = i;
  }
  prover_init(&s.prover, smt);
  Witness witness = search(&s);
  prover_release(&s.prover);
  return witness;
}
