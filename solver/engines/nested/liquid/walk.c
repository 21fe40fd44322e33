#include "solver/engines/nested/liquid/walk.h"

#include "logic/smt/differences.h"

enum { SHORT_HISTORY = 12 }; /* in facts */

void walk_init(Walk *w, Smt *smt, const Problem *problem, const Model *model) {
  *w = (Walk){smt, model, .context = context_new(smt, problem_logic(smt, problem))};
  unfolder_init(&w->unfolder, smt, model, problem->predicates.count);
}

void walk_release(Walk *w) {
  context_release(&w->context);
}

/* The sign of a variable sums up a long history, which the nearest facts would otherwise lack. A
 * variable is tried once, after the first fact at or below its binder. */
static void assume_signs(Walk *w) {
  Smt *smt = w->smt;
  Terms signs = {0};
  size_t facts = LAST(w->path).facts;
  for (size_t i = w->path.count; i > 0 && w->path.at[i - 1].facts == facts; i--) {
    Terms variables = w->path.at[i - 1].binder->variables;
    EACH (k, variables)
      if (term_sort_kind(smt, variables.at[k]) == Z3_INT_SORT &&
          *smt_variable_name(smt, variables.at[k]) != '_')
        PUSH(smt->arena, signs, Z3_mk_ge(smt->z3, variables.at[k], term_integer(smt, 0)));
  }
  context_keep_implied(&w->context, signs, 1);
  context_assume(&w->context, differences_conjoin(smt, signs));
}

void walk_leave(Walk *w) {
  context_retract(&w->context, LAST(w->path).facts);
  w->path.count--;
}

static void enter(Walk *w, const Constraint *binder) {
  Smt *smt = w->smt;
  if (!binder || (w->path.count && LAST(w->path).binder == binder))
    return;
  enter(w, binder->outer);
  PUSH(smt->arena, w->path, (Level){binder, w->context.facts.count});
  context_assume(&w->context, binder->guard);
  EACH (i, binder->calls)
    context_assume(&w->context,
                   unfold_assumed(&w->unfolder, model_call(smt, w->model, binder->calls.at[i])));
  if (w->finds_signs && w->context.facts.count > LAST(w->path).facts &&
      w->context.facts.count > SHORT_HISTORY)
    assume_signs(w);
}

void walk_to(Walk *w, const Constraint *head) {
  while (w->path.count && !constraint_encloses(LAST(w->path).binder, head))
    walk_leave(w);
  enter(w, head->outer);
}
