#include "parser/model/listing.h"

#include "parser/model/link.h"
#include "parser/model/vocabulary.h"
#include "parser/smtlib/application.h"
#include "parser/smtlib/expression.h"
#include "parser/smtlib/sort.h"

#include <string.h>

/* The sizes of sorts, in the form that Z3 prints. */

static bool add_element(Elaborator *e, Term variable, const Sexp *equation, Terms *universe) {
  Smt *smt = e->smt;
  vocabulary_add_elements(e, equation);
  Term formula = expression_read_formula(e, equation);
  if (!formula)
    return false;
  if (term_operator(smt, formula) != Z3_OP_EQ || term_arg(smt, formula, 0) != variable ||
      !term_is_element(smt, term_arg(smt, formula, 1)))
    return REFUSE(e, equation, "expected (= VARIABLE ELEMENT), with an element such as U!val!0");
  PUSH(smt->arena, *universe, term_arg(smt, formula, 1));
  return true;
}

static bool add_universe(Elaborator *e, const Sexp *form, Terms *universe) {
  Smt *smt = e->smt;
  Terms variables = {0};
  if (!elaborator_expect(e, form, "sll", "(forall ((NAME SORT)) (or (= NAME ELEMENT) ...))") ||
      !elaborator_expect(e, form->items.at[1], "l", "one variable") ||
      !expression_bind_variables(e, form->items.at[1], &variables))
    return false;
  EACH (i, *universe)
    if (term_sort(smt, universe->at[i]) == term_sort(smt, variables.at[0]))
      return REFUSE(e, form, "the elements of this sort are already given");
  const Sexp *body = form->items.at[2];
  bool several = sexp_starts(body, "or") && body->items.count > 1;
  Sexps cases = several ? sexp_items_from(body, 1) : sexp_items_from(form, 2);
  EACH (i, cases)
    if (!add_element(e, variables.at[0], cases.at[i], universe))
      return false;
  scope_restore(&e->locals, 0);
  *universe = term_elements(smt, *universe);
  return true;
}

/* Z3 declares the elements, which need no declaration here. */
static bool declares_element(Elaborator *e, const Sexp *form) {
  if (!sexp_starts(form, "declare-fun") || sexp_mismatch(form, "ssl."))
    return false;
  vocabulary_add_elements(e, form->items.at[1]);
  const Binding *b = scope_find(&e->globals, form->items.at[1]->text);
  return b && b->symbol && !Z3_get_arity(e->smt->z3, b->symbol) &&
         term_is_element(e->smt, term_apply(e->smt, b->symbol, (Terms){0}));
}

/* Finding the definitions */

static bool add_single(Elaborator *e, const Sexp *form, Drafts *drafts) {
  const char *word = form->items.at[0]->text;
  const Sexp *culprit = sexp_mismatch(form, "ssl..");
  if (culprit)
    return REFUSE(e, culprit, "expected (%s NAME ((NAME SORT) ...) SORT TERM)", word);
  const Sexp *const *items = form->items.at;
  PUSH(e->smt->arena, *drafts,
       (Draft){items[1], items[2], items[3], items[4],
               .recursive = sexp_starts(form, "define-fun-rec")});
  return true;
}

static bool add_group(Elaborator *e, const Sexp *form, Drafts *drafts) {
  if (!elaborator_expect(e, form, "sll", "(define-funs-rec (HEADING ...) (TERM ...))"))
    return false;
  Sexps headings = form->items.at[1]->items;
  Sexps bodies = form->items.at[2]->items;
  if (headings.count != bodies.count)
    return REFUSE(e, form->items.at[2], "expected one term for each function");
  EACH (i, headings) {
    if (!elaborator_expect(e, headings.at[i], "sl.", "(NAME ((NAME SORT) ...) SORT)"))
      return false;
    const Sexp *const *items = headings.at[i]->items.at;
    PUSH(e->smt->arena, *drafts,
         (Draft){items[0], items[1], items[2], bodies.at[i], .recursive = true});
  }
  return true;
}

static bool add_candidates(Elaborator *e, const Sexp *form, Drafts *drafts) {
  if (!elaborator_expect(e, form, "ssl*",
                         "(initial-predicates NAME ((NAME SORT) ...) FORMULA ...)"))
    return false;
  const Sexp *const *items = form->items.at;
  for (size_t i = 3; i < form->items.count; i++)
    PUSH(e->smt->arena, *drafts, (Draft){items[1], items[2], .body = items[i]});
  return true;
}

/* Hints may be all that an earlier run has printed, whatever its answer. */
static bool holds_no_hint(const Sexp *form) {
  return listing_is_verdict(form) || sexp_is(form, "unknown") ||
         sexp_starts(form, "counterexample") || sexp_starts(form, "error") ||
         sexp_starts(form, "forall") || sexp_starts(form, "declare-fun");
}

static bool add_definition(Elaborator *e, const Sexp *form, Drafts *drafts, Listing *listing) {
  if (listing->warnings && holds_no_hint(form))
    return true;
  if (listing->warnings && sexp_starts(form, "initial-predicates"))
    return add_candidates(e, form, drafts);
  if (sexp_starts(form, "forall"))
    return add_universe(e, form, &listing->universe);
  if (sexp_starts(form, "define-fun") || sexp_starts(form, "define-fun-rec"))
    return add_single(e, form, drafts);
  if (sexp_starts(form, "define-funs-rec"))
    return add_group(e, form, drafts);
  return declares_element(e, form) ||
         REFUSE(e, form, "expected a definition, such as (define-fun ...)");
}

static bool add_form(Elaborator *e, const Sexp *form, Drafts *drafts, Listing *listing) {
  bool headed = sexp_starts(form, "model");
  if (!headed && sexp_mismatch(form, "") && sexp_mismatch(form, "l*"))
    return add_definition(e, form, drafts, listing);
  for (size_t i = headed; i < form->items.count; i++)
    if (!add_definition(e, form->items.at[i], drafts, listing))
      return false;
  return true;
}

bool listing_is_verdict(const Sexp *form) {
  return sexp_is(form, "sat") || sexp_is(form, "unsat");
}

static bool find_drafts(Elaborator *e, Source *source, Drafts *drafts, Listing *listing) {
  Reader *reader = reader_new(e->smt->arena, source, false);
  const Sexp *form = reader_next(reader, e->smt->arena, e->error);
  if (form && listing_is_verdict(form))
    form = reader_next(reader, e->smt->arena, e->error);
  if (!form && !listing->warnings)
    diagnostic_set(e->error, e->smt->arena, reader_position(reader), "there is no model here");
  while (form && add_form(e, form, drafts, listing))
    form = reader_next(reader, e->smt->arena, e->error);
  listing->end = reader_position(reader);
  reader_free(reader);
  return !e->error->message;
}

/* Reading them */

static bool declare(Elaborator *e, Draft *draft, size_t number) {
  Smt *smt = e->smt;
  Terms parameters = {0};
  if (!expression_bind_variables(e, draft->parameters, &parameters))
    return false;
  Sort range = draft->range ? sort_read(e, draft->range) : Z3_mk_bool_sort(smt->z3);
  scope_restore(&e->locals, 0);
  if (!range)
    return false;
  const char *name = arena_format(smt->arena, "|model %zu", number);
  Symbol symbol = smt_symbol(smt, name, term_sorts(smt, parameters), range);
  draft->equation.symbol = symbol;
  return !draft->range ||
         application_declare(e, draft->name, (Binding){BINDING_SYMBOL, .symbol = symbol});
}

static bool is_lemma(const Draft *draft) {
  return !draft->recursive && !strncmp(draft->name->text, THEORY_LEMMA, strlen(THEORY_LEMMA));
}

static bool has_lemmas(Drafts drafts) {
  EACH (i, drafts)
    if (is_lemma(&drafts.at[i]))
      return true;
  return false;
}

/* A model without lemmas is printed with folds, and with no other recursive function of its own. */
static bool suits_hint(Elaborator *e, const Draft *draft) {
  return !draft->recursive || link_is_fold(e->smt, draft) ||
         REFUSE(e, draft->name, "a recursive function must take one argument, and give an Int");
}

static bool read_body(Elaborator *e, Draft *draft) {
  Equation *equation = &draft->equation;
  vocabulary_add_elements(e, draft->body);
  expression_bind_variables(e, draft->parameters, &equation->parameters);
  equation->body = expression_read_as(e, draft->body, Z3_get_range(e->smt->z3, equation->symbol));
  scope_restore(&e->locals, 0);
  return equation->body;
}

bool listing_forgive(Smt *smt, const Listing *listing, Diagnostic *error) {
  if (listing->warnings && error->message) {
    error->message = arena_format(smt->arena, "this hint is left out: %s", error->message);
    PUSH(smt->arena, *listing->warnings, *error);
    *error = (Diagnostic){0};
  }
  return !error->message;
}

static bool spoil(Elaborator *e, Draft *draft, const Listing *listing) {
  scope_restore(&e->locals, 0);
  draft->spoilt = true;
  draft->recursive = false;
  return listing_forgive(e->smt, listing, e->error);
}

/* Returns those that have a symbol. */
static Drafts read_drafts(Elaborator *e, Drafts all, const Listing *listing) {
  Smt *smt = e->smt;
  bool wants_folds = listing->warnings && !has_lemmas(all);
  Drafts drafts = {0};
  for (size_t i = 0; i < all.count && !e->error->message; i++) {
    Draft *draft = &all.at[i];
    if (!declare(e, draft, i) || (wants_folds && !suits_hint(e, draft)))
      spoil(e, draft, listing);
    if (draft->equation.symbol)
      PUSH(smt->arena, drafts, *draft);
  }
  for (size_t i = 0; i < drafts.count && !e->error->message; i++) {
    Draft *draft = &drafts.at[i];
    if (draft->spoilt || (!read_body(e, draft) && spoil(e, draft, listing))) {
      draft->equation.parameters = smt_parameters(smt, draft->equation.symbol);
      draft->equation.body = term_any_value(smt, Z3_get_range(smt->z3, draft->equation.symbol));
    }
  }
  return drafts;
}

static bool link_all(Elaborator *e, Drafts drafts, Listing *listing) {
  if (!has_lemmas(drafts) || !listing->to_check)
    return link_drafts(e, drafts, &listing->folds);
  if (!link_plain_drafts(e, drafts))
    return false;
  EACH (i, drafts) {
    Equation *equation = &drafts.at[i].equation;
    if (is_lemma(&drafts.at[i]) && term_sort_kind(e->smt, equation->body) == Z3_BOOL_SORT)
      PUSH(e->smt->arena, listing->theory.lemmas,
           (Definition){.parameters = equation->parameters, .body = equation->body});
    if (!drafts.at[i].recursive)
      continue;
    PUSH(e->smt->arena, listing->theory.functions, *equation);
    equation->body = equation_left_side(e->smt, equation);
  }
  return true;
}

static bool read_entries(Elaborator *e, Drafts all, Listing *listing) {
  Drafts drafts = read_drafts(e, all, listing);
  if (e->error->message || !link_all(e, drafts, listing))
    return false;
  EACH (i, drafts) {
    const Draft *draft = &drafts.at[i];
    if (!draft->spoilt)
      PUSH(e->smt->arena, listing->entries,
           (ListingEntry){draft->name->text, draft->name->position, draft->equation.parameters,
                          draft->equation.body,
                          draft->recursive || draft->called || is_lemma(draft)});
  }
  return true;
}

bool listing_read_forms(Elaborator *e, Sexps forms, Listing *listing) {
  Drafts drafts = {0};
  EACH (i, forms)
    if (!add_definition(e, forms.at[i], &drafts, listing))
      return false;
  return read_entries(e, drafts, listing);
}

bool listing_read(Smt *smt, Source *source, Script *script, const Problem *problem,
                  Listing *listing, Diagnostic *error) {
  Elaborator e;
  elaborator_init(&e, smt, error);
  vocabulary_borrow(&e, script, problem);
  if (problem->meaning == FUNCTIONS_ARBITRARY)
    vocabulary_add_functions(&e, problem);
  Drafts drafts = {0};
  bool done = find_drafts(&e, source, &drafts, listing) && read_entries(&e, drafts, listing);
  listing->sizes = e.definitions;
  vocabulary_give_back(&e, script);
  return done;
}
