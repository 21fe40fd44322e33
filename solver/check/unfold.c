#include "solver/check/unfold.h"

static const Definition *callee(const Unfolder *u, Term term) {
  Symbol symbol = term_symbol(u->smt, term);
  return symbol ? map_get(&u->definitions, symbol) : NULL;
}

static bool is_monotone(Smt *smt, Term term) {
  return term_operator(smt, term) == Z3_OP_AND || term_operator(smt, term) == Z3_OP_OR;
}

typedef struct {
  Unfolder *unfolder;
  Map seen;
  Map entered, left, called; /* definitions */
} Survey;

static bool survey_definition(Survey *s, const Definition *definition);

static void note_sharing(Unfolder *u, Term term) {
  if (!map_get(&u->calling, term) || !map_add(&u->shared, term))
    return;
  if (callee(u, term))
    map_add(&u->shared, callee(u, term));
  for (unsigned i = 0; i < term_arity(u->smt, term); i++)
    note_sharing(u, term_arg(u->smt, term, i));
}

static bool survey_term(Survey *s, Term term) {
  Unfolder *u = s->unfolder;
  if (map_get(&s->seen, term)) {
    note_sharing(u, term);
    return true;
  }
  Terms parts = term_is_binder(u->smt, term) ? TERMS(Z3_get_quantifier_body(u->smt->z3, term))
                                             : term_args(u->smt, term);
  bool calling = false;
  EACH (i, parts) {
    if (!survey_term(s, parts.at[i]))
      return false;
    calling |= map_get(&u->calling, parts.at[i]) != NULL;
  }
  if (calling && !is_monotone(u->smt, term))
    return false;
  if (callee(u, term) && !survey_definition(s, callee(u, term)))
    return false;
  if (callee(u, term) && !map_add(&s->called, callee(u, term)))
    map_add(&u->shared, callee(u, term));
  if (calling || callee(u, term))
    map_add(&u->calling, term);
  map_add(&s->seen, term);
  return true;
}

static bool survey_definition(Survey *s, const Definition *definition) {
  if (!map_add(&s->entered, definition))
    return map_get(&s->left, definition) != NULL;
  return survey_term(s, definition->body) && map_add(&s->left, definition);
}

bool unfolder_init(Unfolder *unfolder, Smt *smt, const Model *model, size_t predicates) {
  Map empty = {.arena = smt->arena};
  *unfolder = (Unfolder){smt, model_index(smt, model, predicates), empty, empty, empty};
  Survey survey = {unfolder, empty, empty, empty, empty};
  for (size_t i = 0; i < predicates; i++) {
    const Definition *definition = &model->predicates[i];
    if (map_get(&unfolder->definitions, definition->symbol) != definition ||
        !survey_definition(&survey, definition))
      return false;
  }
  return true;
}

bool unfolder_is_plain(const Unfolder *unfolder, const Definition *definition) {
  return !definition->locals.count && !map_get(&unfolder->calling, definition->body);
}

/* A formula of `and` and `or` holds by way of one disjunct of each `or`. A strand is a set of
 * calls of which at most one to each definition is on that way, so they can share one copy of it.
 * The first calling part of an `and` stays in its strand; each other part starts a new one. */
typedef Map Strand; /* Definition -> Copy */

typedef struct {
  Terms parameters;
  Term body;
} Copy;

typedef struct {
  Terms from, to;
} Renaming;

static Term assume_call(Unfolder *u, const Definition *definition, Terms args, Strand *strand);

static Term unfold_body(Unfolder *u, Term formula, const Renaming *renaming, Strand *strand) {
  Smt *smt = u->smt;
  if (!map_get(&u->calling, formula))
    return term_substitute(smt, formula, renaming->from, renaming->to);
  Terms parts = term_args(smt, formula);
  if (callee(u, formula)) {
    Terms args = term_substitute_all(smt, parts, renaming->from, renaming->to);
    return assume_call(u, callee(u, formula), args, strand);
  }
  bool conjunction = term_operator(smt, formula) == Z3_OP_AND;
  bool strand_taken = false;
  EACH (i, parts) {
    Strand separate = {.arena = smt->arena};
    bool calling = map_get(&u->calling, parts.at[i]) != NULL;
    parts.at[i] = unfold_body(u, parts.at[i], renaming, strand_taken ? &separate : strand);
    strand_taken |= conjunction && calling;
  }
  return conjunction ? term_and(smt, parts) : term_or(smt, parts);
}

/* The body with the arguments for its parameters, and new variables for its locals. */
static Term instantiate(Unfolder *u, const Definition *definition, Terms args, Strand *strand) {
  Smt *smt = u->smt;
  Renaming renaming = {0};
  APPEND(smt->arena, renaming.from, definition->parameters);
  APPEND(smt->arena, renaming.from, definition->locals);
  APPEND(smt->arena, renaming.to, args);
  APPEND(smt->arena, renaming.to, smt_variables_like(smt, definition->locals));
  return unfold_body(u, definition->body, &renaming, strand);
}

/* A copy that nothing shares needs no parameters of its own. */
static Term assume_call(Unfolder *u, const Definition *definition, Terms args, Strand *strand) {
  Smt *smt = u->smt;
  if (unfolder_is_plain(u, definition) || !map_get(&u->shared, definition))
    return instantiate(u, definition, args, strand);
  Copy *copy = map_get(strand, definition);
  if (!copy) {
    copy = NEW(smt->arena, Copy);
    copy->parameters = smt_variables_like(smt, definition->parameters);
    copy->body = instantiate(u, definition, copy->parameters, strand);
    map_put(strand, definition, copy);
  }
  return term_and(smt, TERMS(term_all_equal(smt, copy->parameters, args), copy->body));
}

/* A predicate that is given the variables of its scope says that each equals itself. */
static Term drop_identities(void *smt, Term term) {
  switch (term_operator(smt, term)) {
  case Z3_OP_EQ:
    return term_equal(smt, term_arg(smt, term, 0), term_arg(smt, term, 1));
  case Z3_OP_AND:
    return term_and(smt, term_args(smt, term));
  default:
    return term;
  }
}

Term unfold_assumed(Unfolder *unfolder, Term call) {
  Smt *smt = unfolder->smt;
  const Definition *definition = callee(unfolder, call);
  Term body =
      instantiate(unfolder, definition, term_args(smt, call), &(Strand){.arena = smt->arena});
  return definition->captured.count ? term_rewrite(smt, body, drop_identities, smt) : body;
}

static Term exactly(void *unfolder, Term term) {
  return callee(unfolder, term) ? unfold_exactly(unfolder, term) : term;
}

Term unfold_exactly(Unfolder *unfolder, Term call) {
  Smt *smt = unfolder->smt;
  const Definition *definition = callee(unfolder, call);
  Term body = map_get(&unfolder->exact, definition);
  if (!body) {
    body = definition->body;
    if (map_get(&unfolder->calling, body))
      body = term_rewrite(smt, body, exactly, unfolder);
    body = term_exists(smt, definition->locals, body);
    map_put(&unfolder->exact, definition, body);
  }
  return term_substitute(smt, body, definition->parameters, term_args(smt, call));
}
