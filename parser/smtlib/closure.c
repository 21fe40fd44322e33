#include "parser/smtlib/closure.h"

#include "logic/smt/term.h"

typedef struct {
  Smt *smt;
  Call own;  /* of the predicate that is being defined */
  Map fresh; /* outer variable -> the definition's own */
} Closure;

static void close_call(const Closure *closure, Call *call) {
  Terms args = call->predicate == closure->own.predicate ? closure->own.args : call->args;
  call->args = (Terms){0};
  EACH (i, args)
    PUSH(closure->smt->arena, call->args, term_replace(closure->smt, args.at[i], &closure->fresh));
}

static void close_constraint(const Closure *closure, Constraint *c) {
  if (c->kind == CONSTRAINT_CLAIM) {
    c->claim = term_replace(closure->smt, c->claim, &closure->fresh);
  } else if (c->kind == CONSTRAINT_CALL) {
    close_call(closure, &c->call);
  } else if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      close_constraint(closure, c->parts.at[i]);
  } else {
    c->guard = term_replace(closure->smt, c->guard, &closure->fresh);
    EACH (i, c->calls)
      close_call(closure, &c->calls.at[i]);
    close_constraint(closure, c->body);
  }
}

Constraint *closure_of(Smt *smt, Constraint *definition, Predicate *predicate, Terms outer) {
  if (!outer.count)
    return definition;
  predicate->symbol =
      smt_symbol(smt, predicate->name, term_sorts(smt, outer), Z3_mk_bool_sort(smt->z3));
  Terms fresh = smt_variables_like(smt, outer);
  Closure closure = {smt, {predicate, outer}, .fresh.arena = smt->arena};
  EACH (i, outer)
    map_put(&closure.fresh, outer.at[i], fresh.at[i]);
  close_constraint(&closure, definition);
  return constraint_forall(smt, fresh, term_true(smt), (Calls){0}, definition);
}

static void rename_binder(Smt *smt, Constraint *binder, Arena *scratch) {
  Terms fresh = smt_variables_like(smt, binder->variables);
  Closure closure = {smt, .fresh.arena = scratch};
  EACH (i, fresh)
    map_put(&closure.fresh, binder->variables.at[i], fresh.at[i]);
  close_constraint(&closure, binder);
  binder->variables = fresh;
}

static void separate(Smt *smt, Constraint *c, Map *taken) {
  if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      separate(smt, c->parts.at[i], taken);
  } else if (c->kind == CONSTRAINT_FORALL || c->kind == CONSTRAINT_EXISTS) {
    bool own = true;
    EACH (i, c->variables)
      own &= map_add(taken, c->variables.at[i]);
    if (!own)
      rename_binder(smt, c, taken->arena);
    separate(smt, c->body, taken);
  }
}

void closure_separate(Smt *smt, Constraint *root) {
  Arena scratch = {0};
  separate(smt, root, &(Map){.arena = &scratch});
  arena_release(&scratch);
}
