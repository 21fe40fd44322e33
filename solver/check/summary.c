#include "solver/check/summary.h"

/* Independent conditions in one body multiply its cases. */
enum { MOST_CASES = 256 };

typedef struct {
  Smt *smt;
  Map summaries; /* a function's Symbol -> Predicate */
} Summarizer;

/* Results in place of calls */

/* The calls that have been replaced around some place, and the variable for each. */
typedef struct {
  Terms calls, results;
} Replaced;

static const Predicate *summary_of(const Summarizer *s, Term term) {
  Symbol symbol = term_symbol(s->smt, term);
  return symbol ? map_get(&s->summaries, symbol) : NULL;
}

/* Those that are not under a quantifier, arguments first. */
static void find_calls(const Summarizer *s, Term term, Map *seen, Terms *calls) {
  if (!map_add(seen, term))
    return;
  for (unsigned i = 0; i < term_arity(s->smt, term); i++)
    find_calls(s, term_arg(s->smt, term, i), seen, calls);
  if (summary_of(s, term))
    PUSH(s->smt->arena, *calls, term);
}

static Terms with_results(Smt *smt, const Replaced *replaced, Terms terms) {
  return term_substitute_all(smt, terms, replaced->calls, replaced->results);
}

/* A binder without a body, of a variable for each new call in the terms. */
static Constraint *bind_results(const Summarizer *s, Replaced *replaced, Terms terms) {
  Smt *smt = s->smt;
  Map seen = term_set(smt, replaced->calls);
  Terms calls = {0};
  EACH (i, terms)
    find_calls(s, terms.at[i], &seen, &calls);
  Constraint *binder = constraint_forall(smt, (Terms){0}, term_true(smt), (Calls){0}, NULL);
  EACH (i, calls) {
    Terms args = with_results(smt, replaced, term_args(smt, calls.at[i]));
    Term result = smt_variable(smt, "result", term_sort(smt, calls.at[i]));
    PUSH(smt->arena, args, result);
    PUSH(smt->arena, binder->variables, result);
    PUSH(smt->arena, binder->calls, (Call){summary_of(s, calls.at[i]), args});
    PUSH(smt->arena, replaced->calls, calls.at[i]);
    PUSH(smt->arena, replaced->results, result);
  }
  return binder;
}

static Constraint *replace_calls(const Summarizer *s, Replaced replaced, Constraint *node);

/* The results are bound with the binder's own variables, which their calls may mention. */
static Constraint *replace_in_binder(const Summarizer *s, Replaced replaced, Constraint *node) {
  Smt *smt = s->smt;
  Terms terms = {0};
  PUSH(smt->arena, terms, node->guard);
  EACH (i, node->calls)
    APPEND(smt->arena, terms, node->calls.at[i].args);
  Constraint *binder = bind_results(s, &replaced, terms);
  APPEND(smt->arena, binder->variables, node->variables);
  binder->guard = with_results(smt, &replaced, TERMS(node->guard)).at[0];
  EACH (i, node->calls)
    PUSH(smt->arena, binder->calls,
         (Call){node->calls.at[i].predicate, with_results(smt, &replaced, node->calls.at[i].args)});
  binder->body = replace_calls(s, replaced, node->body);
  return binder;
}

static Constraint *replace_in_head(const Summarizer *s, Replaced replaced, Constraint *head) {
  bool claims = head->kind == CONSTRAINT_CLAIM;
  Terms terms = claims ? (Terms){&head->claim, .count = 1} : head->call.args;
  Constraint *binder = bind_results(s, &replaced, terms);
  terms = with_results(s->smt, &replaced, terms);
  if (claims)
    head->claim = terms.at[0];
  else
    head->call.args = terms;
  binder->body = head;
  return binder->variables.count ? binder : head;
}

/* Uses the node up. */
static Constraint *replace_calls(const Summarizer *s, Replaced replaced, Constraint *node) {
  if (node->kind == CONSTRAINT_FORALL)
    return replace_in_binder(s, replaced, node);
  if (node->kind != CONSTRAINT_AND)
    return replace_in_head(s, replaced, node);
  EACH (i, node->parts)
    node->parts.at[i] = replace_calls(s, replaced, node->parts.at[i]);
  return node;
}

/* The cases of a definition. In each, every call is one on which the value depends: a clause with
 * any other could wait for a summary that waits for it in turn, and both might then be empty. */

static bool has_call(const Summarizer *s, Term term) {
  Terms calls = {0};
  find_calls(s, term, &(Map){.arena = s->smt->arena}, &calls);
  return calls.count;
}

/* A subterm that is evaluated whatever the case, and whose first argument decides whether some call
 * in another is. These are the operators that make the conditions of a CallSite. */
static Term find_branching(const Summarizer *s, Term term, Map *seen) {
  Smt *smt = s->smt;
  if (!map_add(seen, term))
    return NULL;
  Z3_decl_kind op = term_operator(smt, term);
  bool lazy = op == Z3_OP_ITE || op == Z3_OP_AND || op == Z3_OP_OR || op == Z3_OP_IMPLIES;
  for (unsigned i = 1; lazy && i < term_arity(smt, term); i++)
    if (has_call(s, term_arg(smt, term, i)))
      return term;
  Term found = NULL;
  for (unsigned i = 0; !found && i < term_arity(smt, term); i++)
    found = find_branching(s, term_arg(smt, term, i), seen);
  return found;
}

/* What is left of that subterm once its first argument is known. */
static Term branch(Smt *smt, Term branching, bool first) {
  Terms args = term_args(smt, branching);
  args.at[0] = first ? term_true(smt) : term_false(smt);
  switch (term_operator(smt, branching)) {
  case Z3_OP_ITE:
    return args.at[first ? 1 : 2];
  case Z3_OP_AND:
    return term_and(smt, args);
  case Z3_OP_OR:
    return term_or(smt, args);
  default:
    return first ? args.at[1] : term_true(smt);
  }
}

/* A case is a term_tuple: a value, and then the conditions for it. False if there are too many. */
static bool add_cases(const Summarizer *s, Term whole, Terms *cases) {
  Smt *smt = s->smt;
  Term branching = find_branching(s, whole, &(Map){.arena = smt->arena});
  if (!branching) {
    PUSH(smt->arena, *cases, whole);
    return cases->count <= MOST_CASES;
  }
  Term test = term_arg(smt, branching, 0);
  for (int holds = 0; holds <= 1; holds++) {
    Terms parts = term_substitute_all(smt, term_args(smt, whole), TERMS(branching),
                                      TERMS(branch(smt, branching, holds)));
    PUSH(smt->arena, parts, holds ? test : term_not(smt, test));
    if (!add_cases(s, term_tuple(smt, parts), cases))
      return false;
  }
  return true;
}

static Constraint *clause_of(const Summarizer *s, const Equation *equation, Term guard, Term value,
                             Origin origin) {
  Smt *smt = s->smt;
  Terms variables = {0};
  Terms args = {0};
  APPEND(smt->arena, args, equation->parameters);
  PUSH(smt->arena, args, value);
  APPEND(smt->arena, variables, term_variables(smt, args));
  Call head = {map_get(&s->summaries, equation->symbol), args};
  return constraint_forall(smt, variables, guard, (Calls){0}, constraint_call(smt, head, origin));
}

static void add_clauses(const Summarizer *s, const Recursive *function, Origin origin,
                        Constraints *clauses) {
  Smt *smt = s->smt;
  const Equation *equation = &function->equation;
  Term domain = function->domain;
  Terms cases = {0};
  if (!add_cases(s, term_tuple(smt, TERMS(equation->body, domain)), &cases))
    domain = term_false(smt);
  for (size_t i = 0; !term_is_false(smt, domain) && i < cases.count; i++) {
    Terms parts = term_args(smt, cases.at[i]);
    Term guard = term_and(smt, (Terms){parts.at + 1, .count = parts.count - 1});
    PUSH(smt->arena, *clauses, clause_of(s, equation, guard, parts.at[0], origin));
  }
  if (term_is_true(smt, domain))
    return;
  Term anything = smt_variable(smt, "result", term_sort(smt, equation->body));
  PUSH(smt->arena, *clauses, clause_of(s, equation, term_not(smt, domain), anything, origin));
}

/* The whole */

static Recursives functions_called(Smt *smt, const Problem *problem) {
  return problem->definitions.count
             ? recursive_needed(smt, problem->definitions, problem_terms(smt, problem))
             : (Recursives){0};
}

bool summary_applies(Smt *smt, const Problem *problem) {
  return functions_called(smt, problem).count && !problem->existentials.count &&
         !problem_has_negation(problem);
}

static Predicate *new_summary(Smt *smt, const Equation *equation) {
  Sorts domain = term_sorts(smt, equation->parameters);
  PUSH(smt->arena, domain, term_sort(smt, equation->body));
  Predicate *summary = NEW(smt->arena, Predicate);
  summary->name = smt_unused_name(
      smt, arena_format(smt->arena, "%s!summary", recursive_name(smt, equation->symbol)));
  summary->symbol = smt_symbol(smt, summary->name, domain, Z3_mk_bool_sort(smt->z3));
  return summary;
}

const Problem *summary_problem(Smt *smt, const Problem *input) {
  Recursives functions = functions_called(smt, input);
  Problem *problem = problem_copy(smt, input);
  Summarizer s = {smt, .summaries.arena = smt->arena};
  EACH (i, functions) {
    PUSH(smt->arena, problem->predicates, new_summary(smt, &functions.at[i].equation));
    map_put(&s.summaries, functions.at[i].equation.symbol, LAST(problem->predicates));
  }
  Constraints clauses = {0};
  PUSH(smt->arena, clauses, problem->root);
  EACH (i, functions) {
    const char *name = recursive_name(smt, functions.at[i].equation.symbol);
    Origin origin = {LAST(input->heads)->origin.number + 1 + i,
                     arena_format(smt->arena, "induction on %s", name), functions.at[i].position};
    add_clauses(&s, &functions.at[i], origin, &clauses);
  }
  problem->root = replace_calls(&s, (Replaced){0}, constraint_and(smt, clauses));
  problem_index(smt, problem);
  return problem;
}
