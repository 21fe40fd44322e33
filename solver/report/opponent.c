/* Finds a meaning of the arbitrary functions under which a derivation holds. */
#include "solver/check/check.h"
#include "solver/report/report.h"

enum { EFFORT = 20000000 };

typedef struct {
  Smt *smt;
  Prover prover;
  Terms unknowns, names; /* the elements and variables in the values, and a variable for each */
} Search;

static Symbols functions_in(Smt *smt, const Problem *problem, Term term) {
  Map used = {.arena = smt->arena};
  Terms subterms = term_subterms(smt, TERMS(term));
  EACH (i, subterms)
    if (term_symbol(smt, subterms.at[i]))
      map_add(&used, term_symbol(smt, subterms.at[i]));
  Symbols functions = {0};
  EACH (i, problem->functions)
    if (map_get(&used, problem->functions.at[i]))
      PUSH(smt->arena, functions, problem->functions.at[i]);
  return functions;
}

static bool is_partial(Smt *smt, Term term) {
  Z3_decl_kind op = term_operator(smt, term);
  return op == Z3_OP_DIV || op == Z3_OP_IDIV || op == Z3_OP_MOD || op == Z3_OP_DT_ACCESSOR;
}

typedef struct {
  Prover *prover;
  Map seen;
  Terms equations;
} Gaps;

/* On values, Z3's rewriter leaves a partial operation alone just where its theory is silent. */
static Term note_gap(void *gaps, Term term) {
  Gaps *g = gaps;
  Smt *smt = g->prover->smt;
  if (!is_partial(smt, term))
    return term;
  Term point =
      term_apply(smt, term_symbol(smt, term), prover_values(g->prover, term_args(smt, term)));
  Term value = prover_value(g->prover, point);
  if (term_simplify(smt, point) != value && map_add(&g->seen, point))
    PUSH(smt->arena, g->equations, term_equal(smt, point, value));
  return term;
}

static Terms unspecified_in(Prover *prover, Term term) {
  Gaps gaps = {prover, .seen.arena = prover->smt->arena};
  term_rewrite(prover->smt, term, note_gap, &gaps);
  return gaps.equations;
}

static void read_meaning(Search *s, const Problem *problem, Term conditions, Opponent *opponent) {
  Smt *smt = s->smt;
  Terms values = prover_values(&s->prover, s->names);
  Refutation steps = {0};
  EACH (i, opponent->steps) {
    PUSH(smt->arena, steps, opponent->steps.at[i]);
    LAST(steps).values = term_substitute_all(smt, LAST(steps).values, s->unknowns, values);
  }
  opponent->steps = steps;
  opponent->functions = definitions_from_model(&s->prover, functions_in(smt, problem, conditions));
  opponent->unspecified = unspecified_in(&s->prover, conditions);
  opponent->conditions = definitions_apply(smt, opponent->functions,
                                           term_substitute(smt, conditions, s->names, values));
}

Opponent report_opponent(Smt *smt, const Problem *problem, const Witness *witness) {
  if (witness->instances.count)
    return (Opponent){true, witness->instances, .functions = witness->model.functions};
  Opponent opponent = {true, .steps = witness->refutation};
  if (problem->meaning == FUNCTIONS_CHOSEN)
    return opponent;
  Term conditions =
      term_and(smt, check_replay(smt, problem, witness->refutation, witness->loops).conditions);
  Search s = {smt, .unknowns = term_elements(smt, TERMS(conditions))};
  APPEND(smt->arena, s.unknowns, term_variables(smt, TERMS(conditions)));
  EACH (i, s.unknowns)
    PUSH(smt->arena, s.names, smt_variable(smt, "value", term_sort(smt, s.unknowns.at[i])));
  Term named = term_substitute(smt, conditions, s.unknowns, s.names);
  prover_init(&s.prover, smt);
  prover_limit(&s.prover, EFFORT);
  prover_assume(&s.prover, named);
  opponent.conditions = conditions;
  opponent.found = !problem->equations && prover_check(&s.prover, (Terms){0}) == Z3_L_TRUE;
  if (opponent.found)
    read_meaning(&s, problem, named, &opponent);
  prover_release(&s.prover);
  return opponent;
}
