#include "parser/model/value.h"

#include "parser/model/listing.h"
#include "parser/print/print.h"
#include "parser/smtlib/command.h"
#include "support/fetch.h"

#include <string.h>

enum { QUANTIFIER_EFFORT = 5000000 };

typedef struct {
  Smt *smt;
  Listing listing;
} Evaluation;

static Term apply_entry(void *evaluation, Term term) {
  Evaluation *v = evaluation;
  Smt *smt = v->smt;
  if (term_operator(smt, term) != Z3_OP_UNINTERPRETED || smt_is_variable(smt, term))
    return term;
  const char *name = smt_symbol_name(smt, term_symbol(smt, term));
  Terms args = term_args(smt, term);
  EACH (i, v->listing.entries) {
    const ListingEntry *entry = &v->listing.entries.at[i];
    if (strcmp(entry->name, name) == 0 && term_same_sorts(smt, entry->parameters, args) &&
        term_sort(smt, entry->body) == term_sort(smt, term))
      return term_substitute(smt, entry->body, entry->parameters, args);
  }
  return term;
}

/* The value of `term` in some model of `fact`, or NULL if Z3 finds none. */
static Term value_given(Smt *smt, Term fact, Term term) {
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, QUANTIFIER_EFFORT);
  prover_assume(&prover, fact);
  Term value = prover_check(&prover, (Terms){0}) == Z3_L_TRUE ? prover_value(&prover, term) : NULL;
  prover_release(&prover);
  return value;
}

/* That a declared sort has just the elements that the model gives it. */
static Term universe_is_whole(Smt *smt, Terms universe) {
  Terms axioms = {0};
  EACH (i, universe) {
    Term any = smt_variable(smt, "x", term_sort(smt, universe.at[i]));
    Terms cases = {0};
    EACH (k, universe)
      if (term_sort(smt, universe.at[k]) == term_sort(smt, any))
        PUSH(smt->arena, cases, term_equal(smt, any, universe.at[k]));
    PUSH(smt->arena, axioms, term_forall(smt, TERMS(any), term_or(smt, cases)));
  }
  return term_and(smt, axioms);
}

/* What the model leaves open, such as `(div 1 0)`, gets Z3's default. A quantifier that cannot be
 * decided stays. */
static Term evaluate(const Evaluation *v, Term term) {
  Smt *smt = v->smt;
  Term value = value_given(smt, term_true(smt), term);
  if (!value || !term_has_binder(smt, value) || term_sort_kind(smt, value) == Z3_ARRAY_SORT)
    return value ? value : term;
  Term name = smt_variable(smt, "value", term_sort(smt, value));
  Term fact = term_and(
      smt, TERMS(universe_is_whole(smt, v->listing.universe), term_equal(smt, name, value)));
  Term decided = value_given(smt, fact, name);
  return decided ? decided : value;
}

static void print_lambda(Smt *smt, Text *out, Terms parameters, Term body) {
  text_add(out, "(lambda (");
  EACH (i, parameters) {
    text_format(out, "%s(%s ", i ? " " : "", smt_variable_name(smt, parameters.at[i]));
    print_sort(smt, out, term_sort(smt, parameters.at[i]));
    text_add(out, ")");
  }
  text_add(out, ") ");
  print_term(smt, out, body);
  text_add(out, ")");
}

static void print_value(Evaluation *v, Text *out, const Probe *probe) {
  Smt *smt = v->smt;
  Term term = term_rewrite(smt, probe->term, apply_entry, v);
  if (probe->parameters.count) {
    print_lambda(smt, out, probe->parameters, term);
    return;
  }
  Term value = evaluate(v, term);
  if (term_operator(smt, value) == Z3_OP_BNUM) /* clients expect Z3's `#x` and `#b` */
    text_add(out, Z3_ast_to_string(smt->z3, value));
  else
    print_term(smt, out, value);
}

static bool read_model(Evaluation *v, Script *script, FunctionMeaning meaning, const char *model,
                       Diagnostic *error) {
  Problem declared = {.functions = interpreter_elaborator(script_interpreter(script))->functions,
                      .meaning = meaning};
  UnreadBytes bytes = {model, strlen(model)};
  Source source = {"model", fetch_from_memory, .data = &bytes};
  bool done = listing_read(v->smt, &source, script, &declared, &v->listing, error);
  source_release(&source);
  return done;
}

const char *value_reply(Smt *smt, Script *script, FunctionMeaning meaning, const char *model,
                        Probes probes, Diagnostic *error) {
  Evaluation v = {.smt = smt};
  if (!read_model(&v, script, meaning, model, error))
    return NULL;
  Text out = {0};
  EACH (i, probes) {
    const Probe *probe = &probes.at[i];
    if (probe->label)
      text_format(&out, "%c(%s ", i ? ' ' : '(', probe->label);
    print_value(&v, &out, probe);
    if (probe->label)
      text_add(&out, i + 1 < probes.count ? ")" : "))");
    text_add(&out, "\n");
  }
  return text_finish(&out, smt->arena);
}
