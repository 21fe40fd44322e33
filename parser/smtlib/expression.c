#include "parser/smtlib/expression.h"

#include "logic/smt/loose.h"
#include "parser/smtlib/algebraic.h"
#include "parser/smtlib/application.h"
#include "parser/smtlib/formula.h"
#include "parser/smtlib/literal.h"
#include "parser/smtlib/match.h"
#include "parser/smtlib/sort.h"

#include <string.h>

static bool is_form(const Sexp *sexp, const char *word) {
  return sexp_starts(sexp, word) && !sexp->items.at[0]->quoted;
}

/* Binds a name that must differ from the others bound since there were `first` locals. */
static bool bind_once(Elaborator *e, size_t first, const Sexp *name, Term term) {
  const Binding *earlier = scope_find(&e->locals, name->text);
  if (earlier && earlier->place >= first)
    return REFUSE(e, name, "'%s' is bound twice in this list", name->text);
  scope_bind(&e->locals, name->text, (Binding){BINDING_TERM, .term = term});
  return true;
}

typedef Term VariableSource(Elaborator *, const char *name, Sort);

static Term own_variable(Elaborator *e, const char *name, Sort sort) {
  return smt_variable(e->smt, name, sort);
}

/* New variables are dear, and wide clauses have the same hundreds of them over and over. */
static Term shared_variable(Elaborator *e, const char *name, Sort sort) {
  Names *variables = map_get(&e->shared, sort);
  if (!variables) {
    variables = NEW(e->smt->arena, Names);
    variables->map.arena = e->smt->arena;
    map_put(&e->shared, sort, variables);
  }
  Term variable = names_get(variables, name);
  if (!variable)
    names_put(variables, name, variable = own_variable(e, name, sort));
  return variable;
}

static bool bind_variables(Elaborator *e, const Sexp *list, VariableSource *source, Arena *arena,
                           Terms *variables) {
  size_t first = e->locals.trail.count;
  EACH (i, list->items) {
    const Sexp *pair = list->items.at[i];
    Sort sort =
        elaborator_expect(e, pair, "s.", "(NAME SORT)") ? sort_read(e, pair->items.at[1]) : NULL;
    if (!sort)
      return false;
    PUSH(arena, *variables, source(e, pair->items.at[0]->text, sort));
    if (!bind_once(e, first, pair->items.at[0], LAST(*variables)))
      return false;
  }
  return true;
}

bool expression_bind_variables(Elaborator *e, const Sexp *list, Terms *variables) {
  return bind_variables(e, list, own_variable, e->smt->arena, variables);
}

static Term read_binder(Elaborator *e, const Sexp *sexp, VariableSource *source) {
  const char *word = sexp->items.at[0]->text;
  size_t first = e->locals.trail.count;
  Terms variables = {0};
  if (sexp_mismatch(sexp, "sl."))
    return REFUSE_NULL(e, sexp, "expected (%s ((NAME SORT) ...) TERM)", word);
  if (!bind_variables(e, sexp->items.at[1], source, e->scratch, &variables))
    return NULL;
  bool lambda = strcmp(word, "lambda") == 0;
  Term body = lambda ? expression_read(e, sexp->items.at[2])
                     : expression_read_formula(e, sexp->items.at[2]);
  scope_restore(&e->locals, first);
  if (!body)
    return NULL;
  return lambda ? loose_bind(e->smt, LOOSE_LAMBDA, variables, body)
                : formula_quantify(e, strcmp(word, "forall") == 0, variables, body);
}

static Term read_let(Elaborator *e, const Sexp *sexp) {
  if (!elaborator_expect(e, sexp, "sl.", "(let ((NAME TERM) ...) TERM)"))
    return NULL;
  Sexps pairs = sexp->items.at[1]->items;
  Term *values = NEW_ARRAY(e->scratch, Term, pairs.count);
  EACH (i, pairs)
    if (!elaborator_expect(e, pairs.at[i], "s.", "(NAME TERM)") ||
        !(values[i] = expression_read(e, pairs.at[i]->items.at[1])))
      return NULL;
  size_t first = e->locals.trail.count;
  EACH (i, pairs)
    if (!bind_once(e, first, pairs.at[i]->items.at[0], values[i]))
      return NULL;
  Term body = expression_read(e, sexp->items.at[2]);
  scope_restore(&e->locals, first);
  return body;
}

const Sexp *expression_attribute(Sexps attributes, const char *keyword) {
  for (size_t i = 0; i + 1 < attributes.count; i++)
    if (attributes.at[i]->kind == SEXP_KEYWORD && strcmp(attributes.at[i]->text, keyword) == 0)
      return attributes.at[i + 1];
  return NULL;
}

/* A name that means something else stays a mere label. One that is given to two terms is ambiguous,
 * which is an error only where it is used. */
static bool can_name(Elaborator *e, const char *name, Term term) {
  const Binding *b = scope_find(&e->globals, name);
  return b ? b->kind == BINDING_TERM && b->term != term && !smt_is_variable(e->smt, b->term)
           : !operator_exists(name) || operator_needs_arguments(name);
}

/* Only a closed term can be used under its name later. */
static Term read_annotated(Elaborator *e, const Sexp *sexp) {
  if (!elaborator_expect(e, sexp, sexp->items.count == 2 ? "s." : "s.k*", "(! TERM :KEYWORD ...)"))
    return NULL;
  Term term = expression_read(e, sexp->items.at[1]);
  const Sexp *name = expression_attribute(sexp_items_from(sexp, 2), ":named");
  if (term && name && name->kind == SEXP_SYMBOL && !e->locals.trail.count &&
      can_name(e, name->text, term))
    scope_bind(&e->globals, name->text, (Binding){BINDING_TERM, .term = term});
  return term;
}

static bool read_identifier(Elaborator *e, const Sexp *sexp, Application *a) {
  if (is_form(sexp, "as"))
    return elaborator_expect(e, sexp, "s..", "(as NAME SORT)") &&
           (a->range = sort_read(e, sexp->items.at[2])) && read_identifier(e, sexp->items.at[1], a);
  if (is_form(sexp, "_")) {
    if (!elaborator_expect(e, sexp, "ss.*", "(_ NAME INDEX ...)"))
      return false;
    a->indices = sexp_items_from(sexp, 2);
    sexp = sexp->items.at[1];
  }
  a->name = sexp;
  return sexp->kind == SEXP_SYMBOL || REFUSE(e, sexp, "expected the name of a function");
}

static Term read_application(Elaborator *e, const Sexp *identifier, Sexps args) {
  Application a = {.places = args};
  if (!read_identifier(e, identifier, &a))
    return NULL;
  a.args = (Terms){NEW_ARRAY(e->scratch, Term, args.count), args.count, args.count};
  EACH (i, args)
    if (!(a.args.at[i] = expression_read(e, args.at[i])))
      return NULL;
  return application_resolve(e, &a);
}

static Term read_any(Elaborator *e, const Sexp *sexp) {
  if (literal_is(e, sexp))
    return literal_read(e, sexp);
  if (sexp->kind == SEXP_SYMBOL || is_form(sexp, "_") || is_form(sexp, "as"))
    return read_application(e, sexp, (Sexps){0});
  if (!sexp->items.count)
    return REFUSE_NULL(e, sexp, "expected a term");
  if (is_form(sexp, "let"))
    return read_let(e, sexp);
  if (is_form(sexp, "forall") || is_form(sexp, "exists") ||
      (is_form(sexp, "lambda") && !scope_find(&e->globals, "lambda")))
    return read_binder(e, sexp, own_variable);
  if (is_form(sexp, "!"))
    return read_annotated(e, sexp);
  if (is_form(sexp, "match"))
    return match_read(e, sexp);
  if (is_form(sexp, "root-obj") && !scope_find(&e->globals, "root-obj"))
    return algebraic_read(e, sexp);
  return read_application(e, sexp->items.at[0], sexp_items_from(sexp, 1));
}

/* A failure without an error would drop its command in silence. */
static Term or_error(Elaborator *e, const Sexp *sexp, Term term) {
  if (term || e->error->message)
    return term;
  const char *failure = smt_error(e->smt);
  return REFUSE_NULL(e, sexp, "Z3 cannot make this term: %s",
                     failure ? failure : "it gives no reason");
}

Term expression_read(Elaborator *e, const Sexp *sexp) {
  return or_error(e, sexp, read_any(e, sexp));
}

static Term read_as(Elaborator *e, const Sexp *sexp, Sort sort) {
  Term term = expression_read(e, sexp);
  Term converted = term ? operator_convert(e->smt, term, sort) : NULL;
  if (term && !converted)
    return REFUSE_NULL(e, sexp, "this term must be %s, but is %s", elaborator_spell(e, sort),
                       elaborator_spell(e, term_sort(e->smt, term)));
  return converted;
}

Term expression_read_formula(Elaborator *e, const Sexp *sexp) {
  return read_as(e, sexp, Z3_mk_bool_sort(e->smt->z3));
}

Term expression_read_statement(Elaborator *e, const Sexp *sexp) {
  return is_form(sexp, "forall") ? or_error(e, sexp, read_binder(e, sexp, shared_variable))
                                 : expression_read_formula(e, sexp);
}

Term expression_read_as(Elaborator *e, const Sexp *sexp, Sort sort) {
  Term term = read_as(e, sexp, sort);
  return term ? formula_finish(e, term) : NULL;
}
