#include "logic/smt/equations.h"
#include "parser/print/layout.h"
#include "parser/print/print.h"
#include "parser/print/scope.h"
#include "solver/check/check.h"
#include "solver/report/names.h"
#include "solver/report/report.h"

#include <string.h>

/* A definition is copied into those that call it, so that each stands alone, unless it has more
 * terms than this. Copying could otherwise be exponential. */
enum { LARGEST_COPY = 3000 };

/* Closed forms of the definitions: their bodies with the calls replaced and the locals bound. */
typedef struct {
  Smt *smt;
  const Problem *problem;
  const Model *model;
  Map definitions; /* Symbol -> Definition */
  Map closed;      /* Definition -> Term */
  Map copied;      /* the definitions that are small, or auxiliary */
  Indices order;   /* callees first */
  bool tidying;
} Closing;

static Term closed_form(Closing *c, const Definition *definition);

static Term copy_callee(void *closing, Term term) {
  Closing *c = closing;
  const Definition *callee = map_get(&c->definitions, term_symbol(c->smt, term));
  if (!callee)
    return term;
  Term body = closed_form(c, callee);
  if (!map_get(&c->copied, callee) || (c->tidying && term_has_binder(c->smt, body)))
    return term;
  return term_substitute(c->smt, body, callee->parameters, term_args(c->smt, term));
}

static bool has_calls(const Closing *c, Term term) {
  Terms subterms = term_subterms(c->smt, TERMS(term));
  EACH (i, subterms) {
    Symbol symbol = term_symbol(c->smt, subterms.at[i]);
    if (symbol && map_get(&c->definitions, symbol))
      return true;
  }
  return false;
}

/* Binds the locals in each case of `body` apart. When tidying, equations remove what they can. */
static Term bind_locals(const Closing *c, Terms locals, Term body) {
  Smt *smt = c->smt;
  if (!locals.count)
    return body;
  Terms cases = term_operator(smt, body) == Z3_OP_OR ? term_args(smt, body) : TERMS(body);
  EACH (i, cases) {
    if (c->tidying)
      equations_solve(smt, locals, &cases.at[i]);
    cases.at[i] = term_exists(smt, term_among(smt, term_variables(smt, TERMS(cases.at[i])), locals),
                              cases.at[i]);
  }
  return term_or(smt, cases);
}

static Term closed_form(Closing *c, const Definition *definition) {
  Smt *smt = c->smt;
  Term closed = map_get(&c->closed, definition);
  if (closed)
    return closed;
  closed = bind_locals(c, definition->locals, term_rewrite(smt, definition->body, copy_callee, c));
  size_t index = (size_t)(definition - c->model->predicates);
  bool small = term_subterms(smt, TERMS(closed)).count <= LARGEST_COPY;
  if (c->tidying ? small && !has_calls(c, closed)
                 : small || c->problem->predicates.at[index]->auxiliary)
    map_add(&c->copied, definition);
  map_put(&c->closed, definition, closed);
  PUSH(smt->arena, c->order, index);
  return closed;
}

static Closing close_all(Smt *smt, const Problem *problem, const Model *model, bool tidying) {
  Map empty = {.arena = smt->arena};
  Closing c = {
      smt,   problem,           model, model_index(smt, model, problem->predicates.count), empty,
      empty, .tidying = tidying};
  EACH (i, problem->predicates)
    closed_form(&c, &model->predicates[i]);
  return c;
}

/* A model that fixes none holds for any. */
static Definitions all_functions(Smt *smt, const Problem *problem, const Model *model) {
  if (problem->meaning != FUNCTIONS_CHOSEN || model->functions.count)
    return model->functions;
  Definitions functions = {0};
  EACH (i, problem->functions) {
    Symbol symbol = problem->functions.at[i];
    Term value = term_any_value(smt, Z3_get_range(smt->z3, symbol));
    PUSH(smt->arena, functions, (Definition){symbol, smt_parameters(smt, symbol), .body = value});
  }
  return functions;
}

void report_tidy_model(Smt *smt, const Problem *problem, Model *model) {
  Closing c = close_all(smt, problem, model, true);
  EACH (i, problem->predicates) {
    Definition *definition = &model->predicates[i];
    Term closed = closed_form(&c, definition);
    if (map_get(&c.copied, definition) && !term_has_binder(smt, closed)) {
      definition->body = closed;
      definition->locals = (Terms){0};
    }
  }
  model->functions = all_functions(smt, problem, model);
}

static void print_entry(Smt *smt, Text *out, const char *name, Terms parameters, Term body) {
  text_add(out, "  ");
  print_definition(smt, out, name, parameters, body);
  text_add(out, "\n");
}

typedef struct {
  Smt *smt;
  Map folds; /* their symbols */
} Renaming;

static Term rename_fold(void *data, Term term) {
  Renaming *renaming = data;
  Smt *smt = renaming->smt;
  if (!map_get(&renaming->folds, term_symbol(smt, term)))
    return term;
  Terms args = term_args(smt, term);
  const char *name = smt_symbol_name(smt, term_symbol(smt, term));
  return term_apply(smt, smt_symbol(smt, name, term_sorts(smt, args), term_sort(smt, term)), args);
}

/* Z3 prints a recursive function with an index, which is not SMT-LIB. A plain namesake has none. */
static Term printable(Smt *smt, Folds folds, Term term) {
  Renaming renaming = {smt, .folds.arena = smt->arena};
  EACH (i, folds)
    map_add(&renaming.folds, folds.at[i].symbol);
  return folds.count ? term_rewrite(smt, term, rename_fold, &renaming) : term;
}

static void print_recursive(Smt *smt, Text *out, Equations group) {
  text_add(out, "  (define-funs-rec (");
  EACH (i, group) {
    text_add(out, "\n    (");
    print_symbol(out, smt_symbol_name(smt, group.at[i].symbol));
    text_add(out, " (");
    EACH (k, group.at[i].parameters) {
      text_format(out, "%s(%s ", k ? " " : "",
                  smt_variable_name(smt, group.at[i].parameters.at[k]));
      print_sort(smt, out, term_sort(smt, group.at[i].parameters.at[k]));
      text_add(out, ")");
    }
    text_add(out, ") ");
    print_sort(smt, out, term_sort(smt, group.at[i].body));
    text_add(out, ")");
  }
  text_add(out, ") (");
  EACH (i, group) {
    Text flat = {0};
    print_term(smt, &flat, group.at[i].body);
    text_add(out, "\n    ");
    layout_add(out, text_finish(&flat, smt->arena), strlen("    "));
  }
  text_add(out, "))\n");
}

static Terms numbered_like(Smt *smt, Terms variables) {
  Terms numbered = {0};
  EACH (i, variables)
    PUSH(smt->arena, numbered,
         smt_variable(smt, smt_unused_name(smt, arena_format(smt->arena, "x%zu", i)),
                      term_sort(smt, variables.at[i])));
  return numbered;
}

static void print_theory(Smt *smt, Text *out, const Model *model) {
  Equations group = {0};
  EACH (i, model->folds) {
    Fold *fold = &model->folds.at[i];
    PUSH(smt->arena, group,
         (Equation){fold->symbol,
                    {&fold->parameter, .count = 1},
                    printable(smt, model->folds, fold->body)});
  }
  EACH (i, model->theory.functions) {
    Equation f = model->theory.functions.at[i];
    Terms parameters = numbered_like(smt, f.parameters);
    PUSH(smt->arena, group,
         (Equation){f.symbol, parameters, term_substitute(smt, f.body, f.parameters, parameters)});
  }
  if (group.count)
    print_recursive(smt, out, group);
  for (size_t i = 0; model->theory.functions.count && i < model->theory.lemmas.count; i++) {
    const Definition *lemma = &model->theory.lemmas.at[i];
    Terms parameters = numbered_like(smt, lemma->parameters);
    print_entry(smt, out, arena_format(smt->arena, THEORY_LEMMA "%zu", i + 1), parameters,
                term_substitute(smt, lemma->body, lemma->parameters, parameters));
  }
}

static void print_predicate(Smt *smt, Text *out, const Predicate *predicate,
                            const Definition *definition, Terms parameters, Term body) {
  APPEND(smt->arena, parameters, scope_parameters(smt, predicate->scope, definition->captured));
  print_entry(smt, out, predicate->name, parameters,
              term_substitute(smt, body, definition->parameters, parameters));
}

static Term printable_witness(Smt *smt, const Constraint *binder, Term witness) {
  Terms used = term_variables(smt, TERMS(witness));
  return term_substitute(smt, witness, used, scope_parameters(smt, binder->outer, used));
}

/* In SMT-LIB a Skolem function takes the whole scope in order, so there no name matters. */
static const Choice *printable_choices(Smt *smt, const Problem *problem, const Model *model) {
  if (problem->meaning == FUNCTIONS_CHOSEN)
    return model->choices;
  Choice *choices = NEW_ARRAY(smt->arena, Choice, problem->existentials.count);
  EACH (i, problem->existentials)
    EACH (k, model->choices[i].witnesses)
      PUSH(smt->arena, choices[i].witnesses,
           printable_witness(smt, problem->existentials.at[i], model->choices[i].witnesses.at[k]));
  return choices;
}

/* As Z3 does. */
static void print_universe(Smt *smt, Text *out, Terms universe) {
  Terms axioms = check_universe_axioms(smt, universe);
  EACH (i, axioms) {
    text_add(out, "  ");
    print_term(smt, out, axioms.at[i]);
    text_add(out, "\n");
  }
}

static void print_model(Smt *smt, const Problem *problem, const Model *model, Text *out) {
  Closing c = close_all(smt, problem, model, false);
  const Terms *parameters = names_of_parameters(smt, problem, model);
  text_add(out, "(\n");
  print_universe(smt, out, model->universe);
  print_theory(smt, out, model);
  Definitions functions = all_functions(smt, problem, model);
  EACH (i, functions) {
    const Definition *function = &functions.at[i];
    print_entry(smt, out, smt_symbol_name(smt, function->symbol), function->parameters,
                function->body);
  }
  EACH (i, c.order) {
    const Predicate *predicate = problem->predicates.at[c.order.at[i]];
    const Definition *definition = &model->predicates[predicate->index];
    if (!predicate->auxiliary)
      print_predicate(smt, out, predicate, definition, parameters[predicate->index],
                      printable(smt, model->folds, closed_form(&c, definition)));
  }
  report_choices(smt, problem, printable_choices(smt, problem, model), out);
  text_add(out, ")\n");
}

const char *report_witness(Smt *smt, const Problem *problem, const Witness *witness) {
  Text text = {0};
  if (witness->verdict == VERDICT_SAT)
    print_model(smt, problem, &witness->model, &text);
  else
    report_refutation(smt, problem, witness, &text);
  return text_finish(&text, smt->arena);
}
