#include "solver/report/doom.h"

#include "solver/report/report.h"

const char *report_doomed(Smt *smt, const Constraint *claim, Terms variables, Terms values) {
  Constraint alone = *claim;
  alone.outer = constraint_forall(smt, variables, term_true(smt), (Calls){0}, &alone);
  return arena_format(smt->arena, "%s\n  or at other values, unless it is never reached",
                      report_falsified(smt, claim, &alone, values));
}
