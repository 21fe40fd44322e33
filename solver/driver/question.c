#include "solver/driver/question.h"

Question question_whole(const Problem *problem) {
  return (Question){problem, .posed = problem};
}

static void apply_brief(Smt *smt, const Brief *brief, Constraint *c) {
  if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      apply_brief(smt, brief, c->parts.at[i]);
  } else if (c->kind == CONSTRAINT_CLAIM) {
    c->claim = brief->waived && brief->waived[c->index] ? term_true(smt) : c->claim;
  } else if (c->kind != CONSTRAINT_CALL) {
    c->guard = term_and(smt, TERMS(c->guard, check_lemmas_at(smt, brief->lemmas, c->calls)));
    apply_brief(smt, brief, c->body);
  }
}

Question question_briefed(Smt *smt, const Problem *problem, Brief brief) {
  Problem *posed = problem_copy(smt, problem);
  apply_brief(smt, &brief, posed->root);
  return (Question){problem, brief, .posed = posed};
}
