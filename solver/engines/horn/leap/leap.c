/* Unrolls a linear system forwards, and learns leaps over the cycles that its runs take, after
 * Frohn and Giesl's accelerated bounded model checking (FM 2024). A leap is a move of every later
 * layer, so it can be part of a larger cycle. Runs that end on a new path are looked at first. */
#include "logic/smt/selection.h"
#include "solver/engines/engine.h"
#include "solver/engines/horn/leap/accelerate.h"
#include "solver/engines/horn/unrolling.h"

enum { MOST_NEW_PATHS = 8 /* in a layer */, LONGEST_CYCLE = 6, MOST_LAYERS = 200 };

typedef struct {
  const Run *run;
  Smt *smt;
  size_t goal;           /* the index of the queries' site, after those of the predicates */
  VECTOR(Move *) moves;  /* a way has its index here as its origin */
  VECTOR(Site *) layers; /* by the number of moves, and then by predicate; zero where none leads */
  Prover prover;
  Map tried;
} Search;

/* `source` is NULL if the move has no body. One that comes back to its predicate must change it. */
static void add_way(Search *s, size_t move, Site *source) {
  Smt *smt = s->smt;
  Way way = way_new(smt, &s->moves.at[move]->clause, move);
  const Predicate *head = way.clause.head.predicate;
  Site *target = &LAST(s->layers)[head ? head->index : s->goal];
  if (!target->derived)
    *target = site_new(smt, head);
  if (source)
    PUSH(smt->arena, way.premises, source);
  site_add_way(&s->prover, target, way);
  if (source && way.clause.body.at[0].predicate == head) {
    Term idle = term_all_equal(smt, source->args, target->args);
    prover_assume(&s->prover, Z3_mk_implies(smt->z3, way.taken, term_not(smt, idle)));
  }
}

static void add_layer(Search *s) {
  Site *previous = s->layers.count ? LAST(s->layers) : NULL;
  PUSH(s->smt->arena, s->layers, NEW_ARRAY(s->smt->arena, Site, s->goal + 1));
  EACH (i, s->moves) {
    Calls body = s->moves.at[i]->clause.body;
    if (!previous && !body.count)
      add_way(s, i, NULL);
    else if (previous && body.count && previous[body.at[0].predicate->index].derived)
      add_way(s, i, &previous[body.at[0].predicate->index]);
  }
  for (size_t p = 0; p <= s->goal; p++)
    if (LAST(s->layers)[p].derived)
      site_close(&s->prover, &LAST(s->layers)[p]);
}

/* A model that Z3 cannot evaluate gives a wrong run, which the checker rejects. */
static const Way *way_taken(Search *s, const Site *site) {
  const Way *way = site_way_taken(&s->prover, site);
  return way ? way : &LAST(site->ways);
}

/* The run of the prover's model that ends with `way`, in the newest layer. */
static Uses read_run(Search *s, const Way *way) {
  Uses run = {.at = NEW_ARRAY(s->smt->arena, Use, s->layers.count), .count = s->layers.count};
  for (size_t layer = run.count; layer--;) {
    run.at[layer] = (Use){s->moves.at[way->origin], way->clause.variables};
    if (layer)
      way = way_taken(s, way->premises.at[0]);
  }
  return run;
}

static void learn_from(Search *s, const Way *way) {
  Smt *smt = s->smt;
  Move *move = s->moves.at[way->origin];
  Terms path = selection_convex(&s->prover, selection_implicant(&s->prover, way->clause.guard));
  PUSH(smt->arena, move->paths,
       term_substitute(smt, term_and(smt, path), way->clause.variables, move->clause.variables));
  Uses run = read_run(s, way);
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
  VECTOR(const Way *) ways = {0};
  Terms endings = {0};
  for (size_t p = 0; p < s->goal; p++) {
    const Site *site = &LAST(s->layers)[p];
    EACH (i, site->ways) {
      const Way *way = &site->ways.at[i];
      const Move *move = s->moves.at[way->origin];
      if (move->cycle)
        continue;
      Term known = term_substitute(smt, term_or(smt, on_new_path ? move->paths : (Terms){0}),
                                   move->clause.variables, way->clause.variables);
      PUSH(smt->arena, ways, way);
      PUSH(smt->arena, endings, term_and(smt, TERMS(way->taken, term_not(smt, known))));
    }
  }
  if (prover_check(&s->prover, TERMS(term_or(smt, endings))) != Z3_L_TRUE)
    return false;
  EACH (i, ways) {
    if (prover_holds(&s->prover, endings.at[i])) {
      learn_from(s, ways.at[i]);
      return true;
    }
  }
  return false;
}

static Witness search(Search *s) {
  do {
    add_layer(s);
    const Site *goal = &LAST(s->layers)[s->goal];
    if (goal->derived && prover_check(&s->prover, TERMS(goal->derived)) == Z3_L_TRUE) {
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
