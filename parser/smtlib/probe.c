#include "parser/smtlib/probe.h"

#include "parser/print/form.h"
#include "parser/smtlib/expression.h"
#include "parser/smtlib/formula.h"

/* As in Z3, the bare name of a function asks for its definition. */
static bool read_function(Elaborator *e, const Sexp *sexp, Probe *probe) {
  const Binding *b = sexp->kind == SEXP_SYMBOL ? scope_find(&e->globals, sexp->text) : NULL;
  if (!b || b->kind != BINDING_SYMBOL || b->earlier)
    return false;
  probe->parameters = smt_parameters(e->smt, b->symbol);
  probe->term = term_apply(e->smt, b->symbol, probe->parameters);
  return true;
}

static bool read_term(Elaborator *e, const Sexp *sexp, Probe *probe) {
  Term term = expression_read(e, sexp);
  probe->term = term ? formula_finish(e, term) : NULL;
  return term;
}

bool probe_read(Elaborator *e, const Sexp *command, Probes *probes) {
  bool labelled = sexp_starts(command, "get-value");
  Sexps terms = labelled ? command->items.at[1]->items : (Sexps){command->items.at + 1, .count = 1};
  if (!terms.count)
    return REFUSE(e, command->items.at[1], "expected at least one term");
  EACH (i, terms) {
    Probe probe = {.label = labelled ? form_spell(e->smt->arena, terms.at[i]) : NULL};
    if (!read_function(e, terms.at[i], &probe) && !read_term(e, terms.at[i], &probe))
      return false;
    PUSH(e->smt->arena, *probes, probe);
  }
  return true;
}
