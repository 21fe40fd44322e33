#include "solver/driver/table.h"

#include "solver/engines/exists/duel/duel.h"
#include "solver/engines/exists/game/game.h"
#include "solver/engines/nested/elim/elim.h"
#include "solver/engines/nested/finite/finite.h"
#include "solver/engines/nested/liquid/liquid.h"

static Witness eliminate(const Run *run, const Problem *problem, const Choice *choices) {
  return (Witness){VERDICT_SAT, .model = elim_solve(run->smt, problem, choices)};
}

const Engine engines[ENGINE_COUNT] = {
    [ENGINE_ELIM] = {"elim", "elimination of `exists` and of acyclic predicates",
                     .solve_nested = eliminate, .ignores_claims = true},
    [ENGINE_SPACER] = {"spacer", "Z3's Spacer", .solve = spacer_solve},
    [ENGINE_HOUDINI] = {"houdini", "predicate abstraction over given and mined qualifiers",
                        .solve = houdini_solve},
    [ENGINE_INDUCTION] = {"induction", "induction on the queries and the initial conditions",
                          .solve = induction_solve},
    [ENGINE_BMC] = {"bmc", "bounded unrolling, for counterexamples", .solve = bmc_solve},
    [ENGINE_PDR] = {"pdr", "property-directed reachability", .solve = pdr_solve},
    [ENGINE_REACH] = {"reach", "exact reachability, for systems of few steps",
                      .solve = reach_solve},
    [ENGINE_LEAP] = {"leap", "loop acceleration, for deep counterexamples", .solve = leap_solve,
                     .unsliced = true},
    [ENGINE_DUEL] = {"duel", "refinement of choices against counterexamples",
                     .solve_nested = duel_solve},
    [ENGINE_GAME] = {"game", "greatest fixed points, for safety games", .solve_nested = game_solve},
    [ENGINE_SYNTH] = {"synth", "Skolem functions from templates", .solve_nested = synth_solve},
    [ENGINE_LIQUID] = {"liquid", "qualifiers and elimination, on the nested constraint",
                       .solve_nested = liquid_propose, .ignores_claims = true},
    [ENGINE_FINITE] = {"finite", "small models and instances, for declared sorts",
                       .solve_nested = finite_solve},
    [ENGINE_LEMMAS] = {"lemmas", "tests and structural induction, for functions on datatypes",
                       .solve = lemmas_solve, .unsliced = true},
};
