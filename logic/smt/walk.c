/* The functions of term.h that walk a whole term. Their tables live in a scratch arena. */
#include "logic/smt/term.h"

typedef struct {
  Smt *smt;
  Map seen;
  Terms found;
} Walk;

static void split(Walk *walk, Term formula) {
  Smt *smt = walk->smt;
  if (!map_add(&walk->seen, formula) || term_is_true(smt, formula))
    return;
  bool negated = term_operator(smt, formula) == Z3_OP_NOT;
  Term core = negated ? term_arg(smt, formula, 0) : formula;
  Z3_decl_kind op = term_operator(smt, core);
  if (op == (negated ? Z3_OP_OR : Z3_OP_AND)) {
    for (unsigned i = 0; i < term_arity(smt, core); i++)
      split(walk, negated ? term_not(smt, term_arg(smt, core, i)) : term_arg(smt, core, i));
  } else if (negated && op == Z3_OP_IMPLIES) {
    split(walk, term_arg(smt, core, 0));
    split(walk, term_not(smt, term_arg(smt, core, 1)));
  } else {
    PUSH(smt->arena, walk->found, formula);
  }
}

Terms term_conjuncts(Smt *smt, Term formula) {
  Arena scratch = {0};
  Walk walk = {.smt = smt, .seen.arena = &scratch};
  split(&walk, formula);
  arena_release(&scratch);
  return walk.found;
}

typedef bool Wanted(Smt *, Term);

static void visit(Walk *walk, Term term, Wanted *wanted) {
  Smt *smt = walk->smt;
  if (!map_add(&walk->seen, term))
    return;
  if (term_is_binder(smt, term))
    visit(walk, Z3_get_quantifier_body(smt->z3, term), wanted);
  for (unsigned i = 0, arity = term_arity(smt, term); i < arity; i++)
    visit(walk, term_arg(smt, term, i), wanted);
  if (!wanted || wanted(smt, term))
    PUSH(smt->arena, walk->found, term);
}

static Terms collect(Smt *smt, Terms roots, Wanted *wanted) {
  Arena scratch = {0};
  Walk walk = {.smt = smt, .seen.arena = &scratch};
  EACH (i, roots)
    visit(&walk, roots.at[i], wanted);
  arena_release(&scratch);
  return walk.found;
}

Terms term_subterms(Smt *smt, Terms roots) {
  return collect(smt, roots, NULL);
}

Terms term_variables(Smt *smt, Terms roots) {
  return collect(smt, roots, smt_is_variable);
}

Terms term_elements(Smt *smt, Terms roots) {
  return collect(smt, roots, term_is_element);
}

bool term_is_over(Smt *smt, Term term, const Map *variables) {
  Terms used = term_variables(smt, TERMS(term));
  EACH (i, used)
    if (!map_get(variables, used.at[i]))
      return false;
  return used.count > 0;
}

bool term_has_binder(Smt *smt, Term term) {
  return collect(smt, TERMS(term), term_is_binder).count > 0;
}

typedef struct {
  Smt *smt;
  TermStep *step;
  void *data;
  Map done;
} Rewrite;

static Term rewrite(Rewrite *r, Term term);

/* The binder is opened on new variables, so that `step` cannot cause a capture. */
static Term rewrite_binder(Rewrite *r, Term binder) {
  Smt *smt = r->smt;
  Terms variables = smt_variables_like(smt, term_bound_variables(smt, binder));
  Term opened = term_instantiate(smt, binder, variables);
  Term body = rewrite(r, opened);
  if (body == opened)
    return binder;
  if (Z3_is_lambda(smt->z3, binder))
    return Z3_mk_lambda_const(smt->z3, (unsigned)variables.count, (Z3_app *)variables.at, body);
  return term_is_exists(smt, binder) ? term_exists(smt, variables, body)
                                     : term_forall(smt, variables, body);
}

static Term rewrite_application(Rewrite *r, Term term) {
  unsigned arity = term_arity(r->smt, term);
  Term *args = NEW_ARRAY(r->done.arena, Term, arity);
  bool changed = false;
  for (unsigned i = 0; i < arity; i++) {
    args[i] = rewrite(r, term_arg(r->smt, term, i));
    changed |= args[i] != term_arg(r->smt, term, i);
  }
  return r->step(r->data, changed ? Z3_update_term(r->smt->z3, term, arity, args) : term);
}

static Term rewrite(Rewrite *r, Term term) {
  Term result = map_get(&r->done, term);
  if (!result) {
    result = term_is_binder(r->smt, term) ? rewrite_binder(r, term) : rewrite_application(r, term);
    map_put(&r->done, term, result);
  }
  return result;
}

Term term_rewrite(Smt *smt, Term term, TermStep *step, void *data) {
  Arena scratch = {0};
  Term result = rewrite(&(Rewrite){smt, step, data, {.arena = &scratch}}, term);
  arena_release(&scratch);
  return result;
}

static Term look_up(void *values, Term term) {
  Term value = map_get(values, term);
  return value ? value : term;
}

Term term_replace(Smt *smt, Term term, const Map *values) {
  return values->count ? term_rewrite(smt, term, look_up, (void *)values) : term;
}

bool term_is_nonlinear_step(Smt *smt, Term term) {
  Z3_decl_kind op = term_operator(smt, term);
  if (op == Z3_OP_DIV || op == Z3_OP_IDIV || op == Z3_OP_MOD || op == Z3_OP_REM)
    return !Z3_is_numeral_ast(smt->z3, term_arg(smt, term, 1));
  unsigned unknown_factors = 0;
  for (unsigned i = 0; op == Z3_OP_MUL && i < term_arity(smt, term); i++)
    unknown_factors += !Z3_is_numeral_ast(smt->z3, term_arg(smt, term, i));
  return unknown_factors > 1;
}

bool term_is_nonlinear(Smt *smt, Terms terms) {
  Terms subterms = term_subterms(smt, terms);
  EACH (i, subterms)
    if (term_is_nonlinear_step(smt, subterms.at[i]))
      return true;
  return false;
}
