#include "parser/model/link.h"

typedef struct {
  Elaborator *e;
  Map plain;         /* Symbol -> Draft */
  Map entered, left; /* drafts */
  Map functions;     /* the Symbol of a recursive draft -> Z3's recursive function */
} Linker;

static void expand(Linker *l, Draft *draft);

static Term copy_callee(void *linker, Term term) {
  Linker *l = linker;
  Smt *smt = l->e->smt;
  Draft *callee = map_get(&l->plain, term_symbol(smt, term));
  if (!callee)
    return term;
  callee->called = true;
  expand(l, callee);
  return term_substitute(smt, callee->equation.body, callee->equation.parameters,
                         term_args(smt, term));
}

static void expand(Linker *l, Draft *draft) {
  Smt *smt = l->e->smt;
  if (map_add(&l->entered, draft)) {
    draft->equation.body = term_rewrite(smt, draft->equation.body, copy_callee, l);
    map_add(&l->left, draft);
  } else if (!map_get(&l->left, draft)) {
    diagnostic_set(l->e->error, smt->arena, draft->name->position,
                   "'%s' is defined in terms of itself, which needs define-fun-rec",
                   draft->name->text);
  }
}

static bool all_terminate(Elaborator *e, Drafts drafts) {
  Equations equations = {0};
  Map name_of = {.arena = e->smt->arena};
  EACH (i, drafts) {
    if (drafts.at[i].recursive)
      PUSH(e->smt->arena, equations, drafts.at[i].equation);
    map_put(&name_of, drafts.at[i].equation.symbol, drafts.at[i].name);
  }
  if (!equations.count)
    return true;
  Recursion recursion = recursion_of(e->smt, equations);
  Indices doubts = termination_doubts(&recursion);
  EACH (i, equations)
    if (term_has_binder(e->smt, equations.at[i].body))
      PUSH(e->smt->arena, doubts, i);
  if (!doubts.count)
    return true;
  const Sexp *name = map_get(&name_of, equations.at[doubts.at[0]].symbol);
  return REFUSE(
      e, name,
      "cannot tell that '%s' terminates: it must have no quantifier, and some measure of its "
      "arguments must shrink in every call, under an `ite` or `match` that ensures it",
      name->text);
}

static void declare_function(Linker *l, const Equation *equation) {
  Smt *smt = l->e->smt;
  const char *name =
      smt_unused_name(smt, arena_format(smt->arena, "given!%zu", l->functions.count + 1));
  Sorts domain = term_sorts(smt, equation->parameters);
  map_put(&l->functions, equation->symbol,
          Z3_mk_rec_func_decl(smt->z3, Z3_mk_string_symbol(smt->z3, name), (unsigned)domain.count,
                              domain.at, term_sort(smt, equation->body)));
}

static Term call_function(void *linker, Term term) {
  Linker *l = linker;
  Smt *smt = l->e->smt;
  Symbol function = map_get(&l->functions, term_symbol(smt, term));
  return function ? term_apply(smt, function, term_args(smt, term)) : term;
}

bool link_is_fold(Smt *smt, const Draft *draft) {
  Symbol symbol = draft->equation.symbol;
  return Z3_get_arity(smt->z3, symbol) == 1 &&
         Z3_get_range(smt->z3, symbol) == Z3_mk_int_sort(smt->z3);
}

static Fold as_fold(Smt *smt, Symbol function, const Equation *equation) {
  Term value =
      smt_variable(smt, smt_unused_name(smt, "value!"), term_sort(smt, equation->parameters.at[0]));
  return (Fold){function, value,
                term_substitute(smt, equation->body, equation->parameters, TERMS(value))};
}

static bool define_function(Linker *l, Draft *draft, Folds *folds) {
  Smt *smt = l->e->smt;
  Equation *equation = &draft->equation;
  Symbol function = map_get(&l->functions, equation->symbol);
  Z3_add_rec_def(smt->z3, function, (unsigned)equation->parameters.count, equation->parameters.at,
                 equation->body);
  const char *failure = smt_error(smt);
  if (link_is_fold(smt, draft))
    PUSH(smt->arena, *folds, as_fold(smt, function, equation));
  equation->body = term_apply(smt, function, equation->parameters);
  return !failure || REFUSE(l->e, draft->name, "Z3 refuses this definition: %s", failure);
}

bool link_plain_drafts(Elaborator *e, Drafts drafts) {
  Map empty = {.arena = e->smt->arena};
  Linker l = {e, empty, empty, empty, empty};
  EACH (i, drafts)
    if (!drafts.at[i].recursive)
      map_put(&l.plain, drafts.at[i].equation.symbol, &drafts.at[i]);
  EACH (i, drafts)
    expand(&l, &drafts.at[i]);
  return !e->error->message && all_terminate(e, drafts);
}

bool link_drafts(Elaborator *e, Drafts drafts, Folds *folds) {
  if (!link_plain_drafts(e, drafts))
    return false;
  Linker l = {e, .functions.arena = e->smt->arena};
  EACH (i, drafts)
    if (drafts.at[i].recursive)
      declare_function(&l, &drafts.at[i].equation);
  for (size_t i = 0; l.functions.count && i < drafts.count; i++) {
    Draft *draft = &drafts.at[i];
    draft->equation.body = term_rewrite(e->smt, draft->equation.body, call_function, &l);
    if (draft->recursive && !define_function(&l, draft, folds))
      return false;
  }
  return true;
}
