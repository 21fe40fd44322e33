#include "solver/engines/horn/lemmas/reading.h"

#include "logic/smt/equations.h"

typedef struct {
  Smt *smt;
  const Function *functions;
  Map known;        /* variable -> its value; a value that is taken apart and rebuilt -> itself */
  Terms conditions; /* over what is given */
  Terms guards;     /* still to be read */
  Calls calls;      /* likewise */
} Reader;

Terms function_inputs(Smt *smt, const Function *function, Terms args) {
  Terms inputs = {0};
  EACH (i, args)
    if (i != function->output)
      PUSH(smt->arena, inputs, args.at[i]);
  return inputs;
}

Term function_apply(Smt *smt, const Function *function, Terms inputs) {
  const Equation *equation = &function->equation;
  return function->named ? term_apply(smt, equation->symbol, inputs)
                         : term_substitute(smt, equation->body, equation->parameters, inputs);
}

/* NULL if there is none. */
static Term first_unknown(const Reader *r, Terms terms) {
  Terms variables = term_variables(r->smt, terms);
  EACH (i, variables)
    if (!map_get(&r->known, variables.at[i]))
      return variables.at[i];
  return NULL;
}

static bool is_known(const Reader *r, Term term) {
  return !first_unknown(r, TERMS(term));
}

static Term value_of(const Reader *r, Term term) {
  return term_replace(r->smt, term, &r->known);
}

static bool is_constructed(Smt *smt, Term term) {
  return term_operator(smt, term) == Z3_OP_DT_CONSTRUCTOR;
}

/* Returns false, and learns nothing, if the pattern has too many unknowns as yet. */
static bool match(Reader *r, Term pattern, Term value);

static void match_or_defer(Reader *r, Term pattern, Term value) {
  if (!match(r, pattern, value))
    PUSH(r->smt->arena, r->guards, term_equal(r->smt, pattern, value));
}

static bool match_by_isolating(Reader *r, Term pattern, Term value) {
  Smt *smt = r->smt;
  for (unsigned i = 0; i < term_arity(smt, pattern); i++) {
    Term part = term_arg(smt, pattern, i);
    Term needed = is_known(r, part) ? NULL : equations_isolate(smt, pattern, i, value);
    if (needed && is_known(r, needed))
      return match(r, part, value_of(r, needed));
  }
  return false;
}

static bool match(Reader *r, Term pattern, Term value) {
  Smt *smt = r->smt;
  bool known = is_known(r, pattern);
  if (is_constructed(smt, pattern) &&
      (!known || !term_arity(smt, pattern) || smt_is_variable(smt, value))) {
    PUSH(smt->arena, r->conditions, fold_test(smt, term_symbol(smt, pattern), value));
    Terms fields = fold_fields(smt, term_symbol(smt, pattern), value);
    if (fields.count)
      map_put(&r->known, term_apply(smt, term_symbol(smt, pattern), fields), value);
    EACH (i, fields)
      match_or_defer(r, term_arg(smt, pattern, (unsigned)i), fields.at[i]);
  } else if (known) {
    PUSH(smt->arena, r->conditions, term_equal(smt, value, value_of(r, pattern)));
  } else if (smt_is_variable(smt, pattern)) {
    map_put(&r->known, pattern, value);
  } else {
    return match_by_isolating(r, pattern, value);
  }
  return true;
}

static bool read_guard(Reader *r, Term guard) {
  Smt *smt = r->smt;
  for (unsigned side = 0; side < 2 && term_operator(smt, guard) == Z3_OP_EQ; side++) {
    Term pattern = term_arg(smt, guard, side);
    Term other = term_arg(smt, guard, 1 - side);
    if (is_known(r, other) && (is_constructed(smt, pattern) || !is_known(r, pattern)))
      return match(r, pattern, value_of(r, other));
  }
  if (!is_known(r, guard))
    return match(r, guard, term_true(smt));
  PUSH(smt->arena, r->conditions, value_of(r, guard));
  return true;
}

static bool read_call(Reader *r, Call call) {
  Smt *smt = r->smt;
  const Function *function = &r->functions[call.predicate->index];
  if (!function->equation.symbol)
    return true;
  Terms inputs = function_inputs(smt, function, call.args);
  if (first_unknown(r, inputs))
    return false;
  EACH (i, inputs)
    inputs.at[i] = value_of(r, inputs.at[i]);
  Term value = function_apply(smt, function, inputs);
  if (function->output < call.args.count)
    match_or_defer(r, call.args.at[function->output], value);
  else
    PUSH(smt->arena, r->conditions, value);
  return true;
}

/* Guards come first, as they are what keeps a recursive call from going on for ever. */
static bool read_one(Reader *r) {
  EACH (i, r->guards) {
    if (r->guards.at[i] && read_guard(r, r->guards.at[i])) {
      r->guards.at[i] = NULL;
      return true;
    }
  }
  EACH (i, r->calls) {
    if (r->calls.at[i].predicate && read_call(r, r->calls.at[i])) {
      r->calls.at[i].predicate = NULL;
      return true;
    }
  }
  return false;
}

static void read_all(Reader *r) {
  for (bool more = true; more;)
    more = read_one(r);
}

/* What is still to be read: the outputs of the calls, or all the rest. */
static Terms pending(const Reader *r, bool outputs) {
  Terms terms = {0};
  EACH (i, r->calls) {
    Call call = r->calls.at[i];
    for (size_t k = 0; call.predicate && k < call.args.count; k++)
      if ((k == r->functions[call.predicate->index].output) == outputs)
        PUSH(r->smt->arena, terms, call.args.at[k]);
  }
  for (size_t i = 0; !outputs && i < r->guards.count; i++)
    if (r->guards.at[i])
      PUSH(r->smt->arena, terms, r->guards.at[i]);
  return terms;
}

static Reader reader_of(Smt *smt, const Function *functions, const Clause *clause) {
  Reader r = {smt, functions, {.arena = smt->arena}, .guards = term_conjuncts(smt, clause->guard)};
  APPEND(smt->arena, r.calls, clause->body);
  return r;
}

static void conclude(Reader *r, const Clause *clause, Reading *reading) {
  Smt *smt = r->smt;
  reading->condition = term_and(smt, r->conditions);
  EACH (i, clause->variables) {
    Term value = map_get(&r->known, clause->variables.at[i]);
    PUSH(smt->arena, reading->values,
         value ? value : term_any_value(smt, term_sort(smt, clause->variables.at[i])));
  }
}

bool reading_of_rule(Smt *smt, const Horn *horn, const Function *functions, Reading *reading) {
  const Clause *clause = &horn->clauses.at[reading->clause];
  const Function *function = &functions[clause->head.predicate->index];
  Reader r = reader_of(smt, functions, clause);
  Terms parameters = function->equation.parameters;
  Terms inputs = function_inputs(smt, function, clause->head.args);
  EACH (i, parameters)
    map_put(&r.known, parameters.at[i], parameters.at[i]);
  EACH (i, inputs)
    match_or_defer(&r, inputs.at[i], parameters.at[i]);
  read_all(&r);
  Terms args = clause->head.args;
  Term result = function->output < args.count ? args.at[function->output] : term_true(smt);
  if (pending(&r, false).count || !is_known(&r, result))
    return false;
  reading->result = value_of(&r, result);
  conclude(&r, clause, reading);
  return true;
}

/* Whenever nothing more can be read, one more variable is given: if possible, not an output. */
void reading_of_query(Smt *smt, const Horn *horn, const Function *functions, Goal *goal) {
  Clause renamed = clause_renamed(smt, &horn->clauses.at[goal->reading.clause]);
  Reader r = reader_of(smt, functions, &renamed);
  for (;;) {
    read_all(&r);
    Terms left = term_variables(smt, pending(&r, false));
    Term given = first_unknown(&r, term_except(smt, left, term_variables(smt, pending(&r, true))));
    given = given ? given : first_unknown(&r, left);
    if (!given)
      break;
    map_put(&r.known, given, given);
    PUSH(smt->arena, goal->variables, given);
  }
  conclude(&r, &renamed, &goal->reading);
}
