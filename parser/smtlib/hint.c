#include "parser/smtlib/hint.h"

#include "parser/smtlib/expression.h"
#include "parser/smtlib/formula.h"

static Symbol find_predicate(Elaborator *e, const Sexp *name, Terms parameters) {
  Smt *smt = e->smt;
  Symbol symbol =
      smt_symbol(smt, name->text, term_sorts(smt, parameters), Z3_mk_bool_sort(smt->z3));
  for (const Binding *b = scope_find(&e->globals, name->text); b; b = b->earlier)
    if (b->symbol == symbol)
      return symbol;
  return REFUSE_NULL(e, name, "there is no predicate '%s' with these sorts", name->text);
}

static Term read_candidate(Elaborator *e, const Sexp *sexp, Terms parameters) {
  Smt *smt = e->smt;
  Term formula = expression_read_formula(e, sexp);
  if (!formula)
    return NULL;
  if (formula_occurrences(e, formula))
    return REFUSE_NULL(e, sexp, "a hint must not apply a predicate");
  formula = formula_finish(e, formula);
  Terms strays = term_except(smt, term_variables(smt, TERMS(formula)), parameters);
  return strays.count ? REFUSE_NULL(e, sexp, "'%s' is no parameter of this hint",
                                    smt_variable_name(smt, strays.at[0]))
                      : formula;
}

bool declare_hints(Elaborator *e, const Sexp *command) {
  Definition hint = {0};
  if (!expression_bind_variables(e, command->items.at[2], &hint.parameters))
    return false;
  hint.symbol = find_predicate(e, command->items.at[1], hint.parameters);
  for (size_t i = 3; hint.symbol && i < command->items.count; i++) {
    hint.body = read_candidate(e, command->items.at[i], hint.parameters);
    if (!hint.body)
      return false;
    PUSH(e->smt->arena, e->hints, hint);
  }
  return hint.symbol;
}
