/* Solves the Skolem predicates one by one. Those that depend on others go first, so that their
 * inhabitation conditions constrain the choices that they depend on. */
#include "logic/smt/record.h"
#include "solver/engines/nested/elim/elim.h"
#include "solver/engines/nested/elim/skolem.h"

#include <stdlib.h>

typedef struct {
  size_t existential, dependents;
} Turn;

static int compare_turns(const void *left, const void *right) {
  const Turn *a = left;
  const Turn *b = right;
  if (a->dependents != b->dependents)
    return a->dependents < b->dependents ? -1 : 1;
  return a->existential > b->existential ? -1 : 1;
}

static Turn *order_turns(Smt *smt, Skolemized *skolemized, size_t count) {
  Turn *turns = NEW_ARRAY(smt->arena, Turn, count);
  for (size_t i = 0; i < count; i++)
    turns[i] = (Turn){i, skolem_dependents(skolemized, i)};
  qsort(turns, count, sizeof(Turn), compare_turns);
  return turns;
}

static size_t settle_given(Skolemized *skolemized, const Choice *choices, size_t count) {
  size_t settled = 0;
  for (size_t i = 0; i < count; i++) {
    const Choice *given = &choices[i];
    if (given->allowed)
      skolem_settle(skolemized, i,
                    &(QeResult){QE_CANDIDATE, given->allowed, given->inhabited, given->witnesses});
    settled += given->allowed != NULL;
  }
  return settled;
}

static Terms records_among(Smt *smt, Terms variables) {
  Terms records = {0};
  EACH (i, variables)
    if (record_constructor(smt, term_sort(smt, variables.at[i])))
      PUSH(smt->arena, records, variables.at[i]);
  return records;
}

static Terms with_fields(Smt *smt, Terms variables, Terms records, Terms built) {
  return record_fields(smt, term_substitute_all(smt, variables, records, built));
}

/* The strategies see each record as its fields. */
static QeResult solve_by_fields(Smt *smt, const QeStrategy *strategy, const QeGoal *goal) {
  Terms all = {0};
  APPEND(smt->arena, all, goal->chosen);
  PUSH(smt->arena, all, goal->violation);
  Terms records = records_among(smt, term_variables(smt, all));
  if (!records.count)
    return strategy->solve(smt, goal);
  Terms fields = record_variables(smt, records);
  Terms built = record_build(smt, records, fields);
  Terms hidden = term_among(smt, goal->hidden, term_variables(smt, all));
  QeGoal split = {with_fields(smt, goal->chosen, records, built),
                  with_fields(smt, hidden, records, built),
                  record_simplify(smt, term_substitute(smt, goal->violation, records, built))};
  QeResult result = split.chosen.count
                        ? strategy->solve(smt, &split)
                        : (QeResult){QE_CANDIDATE, term_true(smt), .inhabited = term_true(smt)};
  Terms selections = record_fields(smt, records);
  result.allowed = term_substitute(smt, result.allowed, fields, selections);
  result.inhabited = term_substitute(smt, result.inhabited, fields, selections);
  if (result.witnesses.count == split.chosen.count)
    result.witnesses = record_build(smt, goal->chosen,
                                    term_substitute_all(smt, result.witnesses, fields, selections));
  return result;
}

bool elim_choose(Smt *smt, const Problem *problem, const QeStrategy *strategy, Choice *choices) {
  size_t count = problem->existentials.count;
  Skolemized *skolemized = skolemize(smt, problem);
  const Turn *turns = order_turns(smt, skolemized, count);
  /* A blind choice is put off while other solutions may still shed light on it. */
  bool patient = true;
  for (size_t settled = settle_given(skolemized, choices, count); settled < count;) {
    size_t before = settled;
    for (size_t i = 0; i < count; i++) {
      size_t existential = turns[i].existential;
      QeGoal goal;
      if (choices[existential].allowed)
        continue;
      if (!skolem_goal(skolemized, existential, &goal))
        return false;
      QeResult result = solve_by_fields(smt, strategy, &goal);
      if (patient && result.quality == QE_BLIND)
        continue;
      skolem_settle(skolemized, existential, &result);
      choices[existential] = (Choice){result.allowed, result.inhabited, result.witnesses};
      settled++;
    }
    patient = settled > before;
  }
  return true;
}
