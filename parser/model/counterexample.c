#include "parser/model/counterexample.h"

#include "parser/model/listing.h"
#include "parser/model/vocabulary.h"
#include "parser/print/print.h"
#include "parser/smtlib/expression.h"

#include <string.h>

typedef struct {
  Elaborator *e;
  const Problem *problem;
  Exhibit *exhibit;
  Refutation steps;
  bool has_premises; /* as its first step has: it is a derivation, and not the opponent's moves */
} Reading;

static Term read_term(Reading *r, const Sexp *sexp, Sort sort) {
  vocabulary_add_elements(r->e, sexp);
  return expression_read_as(r->e, sexp, sort);
}

/* Whether the symbol is how the name is printed. */
static bool is_name(const Sexp *symbol, const char *name) {
  Text given = {0};
  Text wanted = {0};
  print_symbol(&given, symbol->text);
  print_symbol(&wanted, name);
  bool same = symbol->kind == SEXP_SYMBOL && strcmp(text_string(&given), text_string(&wanted)) == 0;
  text_release(&given);
  text_release(&wanted);
  return same;
}

/* The parts of a step */

static const Constraint *read_clause(Reading *r, const Sexp *form) {
  Elaborator *e = r->e;
  unsigned number = 0;
  unsigned part = 1;
  if (!sexp_starts(form, "clause") || sexp_mismatch(form, "sn*"))
    return REFUSE_NULL(e, form, "expected (clause NUMBER ...)");
  const Sexp *given = expression_attribute(sexp_items_from(form, 2), ":part");
  if (!elaborator_count(e, form->items.at[1], &number) ||
      (given && !elaborator_count(e, given, &part)))
    return NULL;
  Constraints heads = problem_heads_of(r->problem, number);
  if (!heads.count)
    return REFUSE_NULL(e, form->items.at[1], "the input has no clause %u", number);
  if (given ? !part || part > heads.count : heads.count > 1)
    return REFUSE_NULL(e, given ? given : form, "clause %u needs a :part from 1 to %zu", number,
                       heads.count);
  return heads.at[part - 1];
}

/* `(any NAME)` gives the choice a name, or repeats the one that it has. */
static Term read_choice(Reading *r, const Sexp *form, Term choice) {
  Elaborator *e = r->e;
  if (!sexp_starts(form, "any") || sexp_mismatch(form, "s."))
    return REFUSE_NULL(e, form, "this value is chosen by `exists`, so expected (any NAME)");
  const Sexp *name = form->items.at[1];
  if (name->kind != SEXP_SYMBOL || scope_find(&e->globals, name->text))
    return read_term(r, name, term_sort(e->smt, choice));
  scope_bind(&e->globals, name->text, (Binding){BINDING_TERM, .term = choice});
  return choice;
}

static Term read_value(Reading *r, const Sexp *pair, const Constraint *binder, size_t index,
                       Terms earlier) {
  Smt *smt = r->e->smt;
  Term variable = binder->variables.at[index];
  const char *name = smt_variable_name(smt, variable);
  if (sexp_mismatch(pair, "s.") || !is_name(pair->items.at[0], name))
    return REFUSE_NULL(r->e, pair, "expected (%s VALUE)", name);
  if (binder->kind != CONSTRAINT_EXISTS)
    return read_term(r, pair->items.at[1], term_sort(smt, variable));
  earlier.count -= index;
  return read_choice(r, pair->items.at[1], witness_skolem(smt, binder, index, earlier));
}

static bool read_values(Reading *r, const Sexp *form, const Constraint *head, Terms *values) {
  Smt *smt = r->e->smt;
  size_t count = constraint_scope(smt, head->outer).count;
  if (!sexp_starts(form, "values") || form->items.count != count + 1)
    return REFUSE(r->e, form, "expected (values (NAME VALUE) ...), for the clause's %zu variable%s",
                  count, text_plural(count));
  Constraints path = constraint_path(smt, head->outer);
  EACH (b, path) {
    EACH (i, path.at[b]->variables) {
      Term value = read_value(r, form->items.at[values->count + 1], path.at[b], i, *values);
      if (!value)
        return false;
      PUSH(smt->arena, *values, value);
    }
  }
  return true;
}

static bool read_premises(Reading *r, const Sexp *form, Indices *premises) {
  for (size_t i = 1; i < form->items.count; i++) {
    unsigned number = 0;
    if (!elaborator_count(r->e, form->items.at[i], &number))
      return false;
    PUSH(r->e->smt->arena, *premises, (size_t)number - 1);
  }
  return true;
}

/* That `fact` is what the head derives from these values. */
static Term read_fact(Reading *r, const Sexp *fact, const Constraint *head, Terms values) {
  Smt *smt = r->e->smt;
  Sexps items = fact->items.count ? fact->items : (Sexps){&fact, .count = 1};
  if (head->kind != CONSTRAINT_CALL || items.count != head->call.args.count + 1 ||
      !is_name(items.at[0], smt_symbol_name(smt, head->call.predicate->symbol)))
    return term_false(smt);
  Terms args =
      term_substitute_all(smt, head->call.args, constraint_scope(smt, head->outer), values);
  EACH (i, args) {
    Term stated = read_term(r, items.at[i + 1], term_sort(smt, args.at[i]));
    if (!stated)
      return NULL;
    args.at[i] = term_equal(smt, args.at[i], stated);
  }
  return term_and(smt, args);
}

/* A claim is a copy of the input's, for the reader. */
static Term read_conclusion(Reading *r, const Sexp *form, const Constraint *head, Terms values) {
  if (sexp_starts(form, "derives") && !sexp_mismatch(form, "s."))
    return read_fact(r, form->items.at[1], head, values);
  if (sexp_starts(form, "fails") || sexp_starts(form, "requires") || sexp_starts(form, "auxiliary"))
    return term_true(r->e->smt);
  return REFUSE_NULL(r->e, form, "expected (derives FACT), (fails CLAIM) or (requires CLAIM)");
}

/* Steps and loops */

static bool read_step(Reading *r, const Sexp *form) {
  Elaborator *e = r->e;
  unsigned number = 0;
  if (!elaborator_expect(e, form, "snll*", "(step NUMBER (clause ...) (values ...) ...)") ||
      !elaborator_count(e, form->items.at[1], &number))
    return false;
  if (number != r->steps.count + 1)
    return REFUSE(e, form->items.at[1], "expected step %zu", r->steps.count + 1);
  const Constraint *head = read_clause(r, form->items.at[2]);
  Step step = {0};
  if (!head || !read_values(r, form->items.at[3], head, &step.values))
    return false;
  step.head = head->index;

  Sexps rest = sexp_items_from(form, 4);
  bool has_premises = rest.count && sexp_starts(rest.at[0], "premises");
  if (r->steps.count && has_premises != r->has_premises)
    return REFUSE(e, form, "either every step has (premises ...), or none has");
  r->has_premises = has_premises;
  if (has_premises && !read_premises(r, rest.at[0], &step.premises))
    return false;
  if (rest.count > has_premises + 1U)
    return REFUSE(e, LAST(rest), "expected the end of the step");
  Term statement = rest.count > has_premises ? read_conclusion(r, LAST(rest), head, step.values)
                                             : term_true(e->smt);
  PUSH(e->smt->arena, r->steps, step);
  PUSH(e->smt->arena, r->exhibit->statements, statement);
  return statement;
}

static bool read_steps(Reading *r, Sexps forms);

static bool read_loop(Reading *r, const Sexp *form) {
  Elaborator *e = r->e;
  if (!elaborator_expect(e, form, "ss.l*", "(repeat COUNTER ROUNDS STEP ...)"))
    return false;
  if (!r->has_premises)
    return REFUSE(e, form, "a loop must follow a step of a derivation");
  const char *name = form->items.at[1]->text;
  Sort integers = Z3_mk_int_sort(e->smt->z3);
  Loop loop = {r->steps.count - 1, .counter = smt_variable(e->smt, name, integers),
               .rounds = read_term(r, form->items.at[2], integers)};
  if (!loop.rounds)
    return false;
  Loops *loops = &r->exhibit->counterexample.loops;
  size_t index = loops->count;
  size_t outer = e->locals.trail.count;
  PUSH(e->smt->arena, *loops, loop);
  scope_bind(&e->locals, name, (Binding){BINDING_TERM, .term = loop.counter});
  if (!read_steps(r, sexp_items_from(form, 3)))
    return false;
  scope_restore(&e->locals, outer);
  loops->at[index].last = r->steps.count - 1;
  return true;
}

static bool read_steps(Reading *r, Sexps forms) {
  EACH (i, forms) {
    const Sexp *form = forms.at[i];
    if (!sexp_starts(form, "step") && !sexp_starts(form, "repeat"))
      return REFUSE(r->e, form, "expected (step ...) or (repeat ...)");
    if (!(sexp_starts(form, "step") ? read_step(r, form) : read_loop(r, form)))
      return false;
  }
  return true;
}

/* Functions */

static bool defines(Smt *smt, const ListingEntry *entry, Symbol function) {
  return strcmp(entry->name, smt_symbol_name(smt, function)) == 0 &&
         term_same_sorts(smt, entry->parameters, smt_parameters(smt, function)) &&
         term_sort(smt, entry->body) == Z3_get_range(smt->z3, function);
}

static bool add_function(Reading *r, const ListingEntry *entry) {
  Smt *smt = r->e->smt;
  EACH (i, r->problem->functions) {
    Symbol function = r->problem->functions.at[i];
    if (defines(smt, entry, function)) {
      PUSH(smt->arena, r->exhibit->counterexample.model.functions,
           (Definition){function, entry->parameters, .body = entry->body});
      return true;
    }
  }
  return REFUSE(r->e, entry, "the input has no function '%s' of these sorts", entry->name);
}

/* They are read before the input's functions have names, so none can depend on another. */
static bool read_functions(Reading *r, Sexps forms) {
  Elaborator *e = r->e;
  if (forms.count && r->problem->meaning == FUNCTIONS_CHOSEN)
    return REFUSE(e, forms.at[0],
                  "a counterexample to check-sat must hold whatever the functions mean, so it "
                  "cannot define one");
  Listing listing = {0};
  if (!listing_read_forms(e, forms, &listing))
    return false;
  EACH (i, listing.entries)
    if (!add_function(r, &listing.entries.at[i]))
      return false;
  return true;
}

static void bind_functions(Reading *r) {
  Smt *smt = r->e->smt;
  vocabulary_add_functions(r->e, r->problem);
  EACH (i, r->problem->existentials) {
    const Constraint *binder = r->problem->existentials.at[i];
    Terms scope = constraint_scope(smt, binder->outer);
    EACH (k, binder->variables) {
      Symbol skolem = term_symbol(smt, witness_skolem(smt, binder, k, scope));
      scope_bind(&r->e->globals, witness_skolem_name(smt, binder, binder->variables.at[k]),
                 (Binding){BINDING_SYMBOL, .symbol = skolem});
    }
  }
}

/* The whole */

static bool read_counterexample(Reading *r, const Sexp *form) {
  size_t start = 1;
  while (start < form->items.count && sexp_starts(form->items.at[start], "define-fun"))
    start++;
  size_t known = r->e->globals.trail.count;
  if (!read_functions(r, (Sexps){form->items.at + 1, .count = start - 1}))
    return false;
  scope_restore(&r->e->globals, known);
  bind_functions(r);
  if (!read_steps(r, sexp_items_from(form, start)))
    return false;
  Witness *witness = &r->exhibit->counterexample;
  witness->verdict = VERDICT_UNSAT;
  *(r->has_premises ? &witness->refutation : &witness->instances) = r->steps;
  return r->steps.count || REFUSE(r->e, form, "the counterexample has no steps");
}

static const Sexp *find_counterexample(Elaborator *e, Source *source) {
  Reader *reader = reader_new(e->smt->arena, source, false);
  const Sexp *form = reader_next(reader, e->smt->arena, e->error);
  if (form && listing_is_verdict(form))
    form = reader_next(reader, e->smt->arena, e->error);
  if (!form || !sexp_starts(form, "counterexample"))
    diagnostic_set(e->error, e->smt->arena, form ? form->position : reader_position(reader),
                   "expected (counterexample STEP ...)");
  const Sexp *more = e->error->message ? NULL : reader_next(reader, e->smt->arena, e->error);
  if (more)
    diagnostic_set(e->error, e->smt->arena, more->position, "expected the end of the file");
  reader_free(reader);
  return e->error->message ? NULL : form;
}

bool counterexample_read(Smt *smt, Source *source, Script *script, const Problem *problem,
                         Exhibit *exhibit, Diagnostic *error) {
  Elaborator e;
  elaborator_init(&e, smt, error);
  vocabulary_borrow(&e, script, problem);
  const Sexp *form = find_counterexample(&e, source);
  bool done = form && read_counterexample(&(Reading){&e, problem, .exhibit = exhibit}, form);
  vocabulary_give_back(&e, script);
  return done;
}
