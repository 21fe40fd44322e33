#include "parser/model/match.h"

#include "parser/print/print.h"
#include "parser/print/scope.h"

#include <string.h>

typedef VECTOR(const ListingEntry *) Namesakes;

typedef struct {
  Smt *smt;
  const Problem *problem;
  const Listing *listing;
  Diagnostic *error;
  Names entries; /* name -> Namesakes */
  Map matched;   /* entries */
  Map used;      /* the symbols that the constraint applies */
} Matcher;

/* What an entry must look like. */
typedef struct {
  const char *name;
  Sorts domain;
  Sort range;
  const Constraint *scope; /* further parameters may name its variables; or NULL */
} Signature;

static void index_entries(Matcher *m) {
  EACH (i, m->listing->entries) {
    const ListingEntry *entry = &m->listing->entries.at[i];
    if (!names_get(&m->entries, entry->name))
      names_put(&m->entries, entry->name, NEW(m->smt->arena, Namesakes));
    Namesakes *namesakes = names_get(&m->entries, entry->name);
    PUSH(m->smt->arena, *namesakes, entry);
  }
}

static void note_calls(Matcher *m, const Constraint *node) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      note_calls(m, node->parts.at[i]);
  } else if (node->kind == CONSTRAINT_CALL) {
    map_add(&m->used, node->call.predicate->symbol);
  } else if (node->kind != CONSTRAINT_CLAIM) {
    EACH (i, node->calls)
      map_add(&m->used, node->calls.at[i].predicate->symbol);
    note_calls(m, node->body);
  }
}

static void note_uses(Matcher *m) {
  note_calls(m, m->problem->root);
  Terms terms = term_subterms(m->smt, problem_terms(m->smt, m->problem));
  EACH (i, terms)
    if (term_symbol(m->smt, terms.at[i]))
      map_add(&m->used, term_symbol(m->smt, terms.at[i]));
}

/* Entries and signatures */

static const char *spell(Smt *smt, Sorts domain, Sort range) {
  Text text = {0};
  text_add(&text, "(");
  EACH (i, domain) {
    text_add(&text, i ? " " : "");
    print_sort(smt, &text, domain.at[i]);
  }
  text_add(&text, ") ");
  print_sort(smt, &text, range);
  return text_finish(&text, smt->arena);
}

static bool fits(Smt *smt, const ListingEntry *entry, const Signature *wanted) {
  size_t count = entry->parameters.count;
  if (wanted->scope ? count < wanted->domain.count : count != wanted->domain.count)
    return false;
  EACH (i, wanted->domain)
    if (term_sort(smt, entry->parameters.at[i]) != wanted->domain.at[i])
      return false;
  return term_sort(smt, entry->body) == wanted->range;
}

/* NULL if none fits. That is an error if `needed` and some entry has the name. */
static const ListingEntry *find_entry(Matcher *m, const Signature *wanted, bool needed) {
  Smt *smt = m->smt;
  const Namesakes *namesakes = names_get(&m->entries, wanted->name);
  if (!namesakes)
    return NULL;
  EACH (i, *namesakes) {
    if (fits(smt, namesakes->at[i], wanted)) {
      map_add(&m->matched, namesakes->at[i]);
      return namesakes->at[i];
    }
  }
  const ListingEntry *entry = LAST(*namesakes);
  if (needed && !m->listing->warnings)
    diagnostic_set(m->error, smt->arena, entry->position, "'%s' must have the sorts %s, but has %s",
                   entry->name, spell(smt, wanted->domain, wanted->range),
                   spell(smt, term_sorts(smt, entry->parameters), term_sort(smt, entry->body)));
  return NULL;
}

/* The variables that the entry's further parameters stand for. On an error, those parameters. */
static Terms find_captured(Matcher *m, const ListingEntry *entry, const Signature *wanted) {
  Smt *smt = m->smt;
  Terms captured = {0};
  for (size_t i = wanted->domain.count; i < entry->parameters.count; i++) {
    Term parameter = entry->parameters.at[i];
    const char *name = smt_variable_name(smt, parameter);
    Term variable = scope_variable(smt, wanted->scope, name);
    bool found = variable && term_sort(smt, variable) == term_sort(smt, parameter);
    if (!found)
      diagnostic_set(m->error, smt->arena, entry->position,
                     "'%s' cannot take '%s': no variable of that name and sort is in its scope",
                     entry->name, name);
    PUSH(smt->arena, captured, found ? variable : parameter);
  }
  return captured;
}

/* Predicates and functions */

/* Solvers leave out what no clause uses, so any definition will do for that. */
static Definition define(Matcher *m, Symbol symbol, const char *name, const Constraint *scope) {
  Smt *smt = m->smt;
  Terms parameters = smt_parameters(smt, symbol);
  Signature wanted = {name, term_sorts(smt, parameters), Z3_get_range(smt->z3, symbol), scope};
  bool needed = map_get(&m->used, symbol) != NULL;
  const ListingEntry *entry = find_entry(m, &wanted, needed);
  if (!entry && needed)
    diagnostic_set(m->error, smt->arena, m->listing->end, "the model does not define '%s'", name);
  if (!entry)
    return (Definition){symbol, parameters, .body = term_any_value(smt, wanted.range)};
  Terms captured = find_captured(m, entry, &wanted);
  if (captured.count)
    symbol = smt_symbol(smt, name, term_sorts(smt, entry->parameters), wanted.range);
  return (Definition){symbol, entry->parameters, captured, .body = entry->body};
}

/* Such a model is one of the problem with `--wide-scope`. */
static void refuse_denied_scope(Matcher *m, const Predicate *predicate) {
  const Namesakes *namesakes = names_get(&m->entries, predicate->name);
  if (predicate->denied_scope && namesakes &&
      LAST(*namesakes)->parameters.count > Z3_get_domain_size(m->smt->z3, predicate->symbol))
    diagnostic_set(m->error, m->smt->arena, LAST(*namesakes)->position,
                   "'%s' is recursive or cut, so it takes its own parameters alone. To let it take "
                   "variables around it, give --pragma=--wide-scope",
                   predicate->name);
}

/* Skolem functions */

/* NULL if the listing has none. */
static Term find_witness(Matcher *m, const Constraint *binder, Term variable) {
  Smt *smt = m->smt;
  const char *name = witness_skolem_name(smt, binder, variable);
  bool by_name = m->problem->meaning == FUNCTIONS_ARBITRARY;
  Terms args = by_name ? (Terms){0} : constraint_scope(smt, binder->outer);
  Signature wanted = {name, term_sorts(smt, args), term_sort(smt, variable),
                      by_name ? binder->outer : NULL};
  const ListingEntry *entry = find_entry(m, &wanted, true);
  if (!entry)
    return NULL;
  APPEND(smt->arena, args, find_captured(m, entry, &wanted));
  return term_substitute(smt, entry->body, entry->parameters, args);
}

static Choice choose(Matcher *m, const Constraint *binder) {
  Terms variables = {0};
  Terms witnesses = {0};
  EACH (i, binder->variables) {
    Term witness = find_witness(m, binder, binder->variables.at[i]);
    if (witness) {
      PUSH(m->smt->arena, variables, binder->variables.at[i]);
      PUSH(m->smt->arena, witnesses, witness);
    }
  }
  Choice choice = choice_of(m->smt, variables, witnesses);
  if (variables.count < binder->variables.count)
    choice.witnesses = (Terms){0};
  return choice;
}

/* Any other entry is a helper of the rest. A misspelt Skolem function must not pass for one. */
static void refuse_stray_witnesses(Matcher *m) {
  static const char prefix[] = "exists ";
  EACH (i, m->listing->entries) {
    const ListingEntry *entry = &m->listing->entries.at[i];
    if (strncmp(entry->name, prefix, strlen(prefix)) == 0 && !map_get(&m->matched, entry))
      diagnostic_set(m->error, m->smt->arena, entry->position,
                     "'%s' is the Skolem function of no variable of the input", entry->name);
  }
}

Model *listing_match(Smt *smt, const Problem *problem, const Listing *listing, Diagnostic *error) {
  Map empty = {.arena = smt->arena};
  Matcher m = {smt, problem, listing, error, {empty}, empty, empty};
  index_entries(&m);
  note_uses(&m);
  Model *model = NEW(smt->arena, Model);
  *model = model_empty(smt, problem->predicates);
  EACH (i, problem->predicates) {
    const Predicate *predicate = problem->predicates.at[i];
    refuse_denied_scope(&m, predicate);
    if (predicate->auxiliary)
      model->predicates[i].body = NULL;
    else
      model->predicates[i] = define(&m, predicate->symbol, predicate->name, predicate->scope);
  }
  for (size_t i = 0; problem->meaning == FUNCTIONS_CHOSEN && i < problem->functions.count; i++) {
    Symbol function = problem->functions.at[i];
    PUSH(smt->arena, model->functions, define(&m, function, smt_symbol_name(smt, function), NULL));
  }
  Choice *choices = NEW_ARRAY(smt->arena, Choice, problem->existentials.count);
  EACH (i, problem->existentials)
    choices[i] = choose(&m, problem->existentials.at[i]);
  model->choices = choices;
  model->universe = listing->universe;
  model->theory = listing->theory;
  refuse_stray_witnesses(&m);
  return error->message ? NULL : model;
}

/* Hints */

static void hint_predicate(Matcher *m, const Predicate *predicate, Hints *hints) {
  Smt *smt = m->smt;
  const Namesakes *namesakes = names_get(&m->entries, predicate->name);
  if (!namesakes || predicate->auxiliary)
    return;
  Signature wanted = {predicate->name, term_sorts(smt, smt_parameters(smt, predicate->symbol)),
                      Z3_mk_bool_sort(smt->z3), predicate->scope};
  EACH (i, *namesakes) {
    const ListingEntry *entry = namesakes->at[i];
    if (!fits(smt, entry, &wanted))
      continue;
    map_add(&m->matched, entry);
    Terms captured = find_captured(m, entry, &wanted);
    if (!m->error->message)
      PUSH(smt->arena, hints->invariants,
           (Definition){predicate->symbol, entry->parameters, captured, .body = entry->body});
    listing_forgive(smt, m->listing, m->error);
  }
}

static Definitions hint_functions(Matcher *m) {
  Definitions functions = {0};
  size_t matched = m->matched.count;
  EACH (i, m->problem->functions) {
    Symbol function = m->problem->functions.at[i];
    PUSH(m->smt->arena, functions, define(m, function, smt_symbol_name(m->smt, function), NULL));
  }
  return m->matched.count > matched ? functions : (Definitions){0};
}

static const Choice *hint_choices(Matcher *m) {
  Choice *choices = NEW_ARRAY(m->smt->arena, Choice, m->problem->existentials.count);
  EACH (i, m->problem->existentials) {
    Choice choice = choose(m, m->problem->existentials.at[i]);
    if (!m->error->message)
      choices[i] = choice;
    listing_forgive(m->smt, m->listing, m->error);
  }
  return choices;
}

static void warn_of_strays(Matcher *m) {
  EACH (i, m->listing->entries) {
    const ListingEntry *entry = &m->listing->entries.at[i];
    if (entry->helper || map_get(&m->matched, entry) || strstr(entry->name, "!summary"))
      continue;
    diagnostic_set(m->error, m->smt->arena, entry->position,
                   "the input has no '%s' with these sorts", entry->name);
    listing_forgive(m->smt, m->listing, m->error);
  }
}

const Hints *listing_match_hints(Smt *smt, const Problem *problem, const Listing *listing) {
  Map empty = {.arena = smt->arena};
  Diagnostic error = {0};
  Matcher m = {smt, problem, listing, &error, {empty}, empty, empty};
  index_entries(&m);
  Hints *hints = NEW(smt->arena, Hints);
  if (problem->hints)
    APPEND(smt->arena, hints->invariants, problem->hints->invariants);
  EACH (i, problem->predicates)
    hint_predicate(&m, problem->predicates.at[i], hints);
  if (problem->meaning == FUNCTIONS_CHOSEN)
    hints->functions = hint_functions(&m);
  hints->choices = hint_choices(&m);
  hints->folds = listing->folds;
  hints->theory = listing->theory;
  warn_of_strays(&m);
  return m.matched.count ? hints : problem->hints;
}
