#include "solver/engine/engine.h"

#include "solver/elim/elim.h"

const Engine engines[ENGINE_COUNT] = {
    [ENGINE_ELIM] = {"elim", "elimination of `exists` and of acyclic predicates",
                     .solve_nested = elim_solve},
    [ENGINE_SPACER] = {"spacer", "Z3's Spacer", spacer_solve, NULL},
    [ENGINE_HOUDINI] = {"houdini", "predicate abstraction over given and mined qualifiers",
                        houdini_solve, NULL},
    [ENGINE_BMC] = {"bmc", "bounded unrolling, for counterexamples", bmc_solve, NULL},
};
