/* The checker does the work, on a copy of the problem in which the probes claim `false`. */
#include "solver/check/vacuity.h"

#include "solver/check/check.h"

#include <string.h>

enum { EFFORT = 300000 };

bool vacuity_is_probe(const char *tag) {
  return tag && strstr(tag, ": warning: ");
}

/* For each of the probes, whether it can be reached; `before` its guard, or after it. */
static const Z3_lbool *reach(Smt *smt, const Problem *problem, const Model *model, Indices probes,
                             bool before) {
  Problem *copy = problem_copy(smt, problem);
  bool *waived = NEW_ARRAY(smt->arena, bool, copy->heads.count);
  EACH (i, copy->heads) {
    copy->heads.at[i]->kind = CONSTRAINT_CLAIM;
    copy->heads.at[i]->claim = term_false(smt);
    waived[i] = true;
  }
  EACH (i, probes) {
    waived[probes.at[i]] = false;
    Constraint *binder = (Constraint *)copy->heads.at[probes.at[i]]->outer;
    if (before) {
      binder->guard = term_true(smt);
      binder->calls = (Calls){0};
    }
  }
  Z3_lbool *reached = NEW_ARRAY(smt->arena, Z3_lbool, copy->heads.count);
  Smt limited = smt_within(smt, EFFORT);
  check_model_as_briefed(&limited, copy, model, (Brief){waived, .fails = reached});
  return reached;
}

static Indices outermost_dead(Smt *smt, const Problem *problem, const Model *model,
                              Indices probes) {
  const Z3_lbool *reached = reach(smt, problem, model, probes, false);
  Indices dead = {0};
  const Constraint *last = NULL;
  EACH (i, probes) {
    const Constraint *probe = problem->heads.at[probes.at[i]];
    if (reached[probe->index] == Z3_L_FALSE && !constraint_encloses(last, probe)) {
      PUSH(smt->arena, dead, probe->index);
      last = probe->outer;
    }
  }
  return dead;
}

const char *vacuity_warnings(Smt *smt, const Problem *problem, const Model *model) {
  Indices probes = {0};
  EACH (i, problem->heads) {
    const Constraint *head = problem->heads.at[i];
    if (head->kind == CONSTRAINT_CLAIM && vacuity_is_probe(head->origin.name) && head->outer &&
        head->outer->kind == CONSTRAINT_FORALL)
      PUSH(smt->arena, probes, i);
  }
  Indices dead = probes.count ? outermost_dead(smt, problem, model, probes) : probes;
  if (!dead.count)
    return NULL;
  const Z3_lbool *approached = reach(smt, problem, model, dead, true);
  Names said = {.map.arena = smt->arena};
  Text text = {0};
  EACH (i, dead) {
    const char *warning = problem->heads.at[dead.at[i]]->origin.name;
    if (approached[dead.at[i]] != Z3_L_FALSE && !names_get(&said, warning)) {
      names_put(&said, warning, warning);
      text_format(&text, "%s\n", warning);
    }
  }
  return text.length ? text_finish(&text, smt->arena) : NULL;
}
