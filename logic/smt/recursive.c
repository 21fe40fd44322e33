#include "logic/smt/recursive.h"

#include "logic/smt/solvable.h"
#include "logic/smt/termination.h"

#include <string.h>

/* A name is the input's, then a bar, which no input can spell, and then a number of its own. */
Symbol recursive_draft(Smt *smt, const char *name, Sorts domain, Sort range) {
  unsigned number = Z3_get_ast_id(smt->z3, smt_literal(smt));
  return smt_symbol(smt, arena_format(smt->arena, "%s|%u", name, number), domain, range);
}

/* To Z3 4.8.12 it is of the kind of an uninterpreted function, though it is another symbol. */
const char *recursive_name(Smt *smt, Symbol symbol) {
  Z3_context z3 = smt->z3;
  const char *name = Z3_get_symbol_string(z3, Z3_get_decl_name(z3, symbol));
  const char *bar = strchr(name, '|');
  Z3_decl_kind op = Z3_get_decl_kind(z3, symbol);
  if (!bar || op <= Z3_OP_DT_UPDATE_FIELD)
    return NULL;
  name = arena_copy(smt->arena, name, (size_t)(bar - name));
  Sorts domain = {0};
  for (unsigned i = 0; i < Z3_get_domain_size(z3, symbol); i++)
    PUSH(smt->arena, domain, Z3_get_domain(z3, symbol, i));
  Symbol plain = smt_symbol(smt, smt_symbol_name(smt, symbol), domain, Z3_get_range(z3, symbol));
  return symbol == plain ? NULL : name;
}

/* Where it ends */

static Recursion recursion_within(Smt *smt, Recursives group) {
  Equations equations = {0};
  EACH (i, group)
    PUSH(smt->arena, equations, group.at[i].equation);
  Recursion recursion = recursion_of(smt, equations);
  EACH (i, recursion.sites) {
    CallSite *site = &recursion.sites.at[i];
    site->condition = term_and(smt, TERMS(group.at[site->caller].domain, site->condition));
  }
  return recursion;
}

static bool terminates(Smt *smt, Recursives group) {
  Recursion recursion = recursion_within(smt, group);
  return !termination_doubts(&recursion).count;
}

static void set_domains(Recursives group, Term domain) {
  EACH (i, group)
    group.at[i].domain = domain;
}

static bool confine_to_naturals(Smt *smt, Recursives group, size_t position) {
  EACH (i, group) {
    Terms parameters = group.at[i].equation.parameters;
    if (position >= parameters.count || term_sort_kind(smt, parameters.at[position]) != Z3_INT_SORT)
      return false;
    group.at[i].domain = Z3_mk_ge(smt->z3, parameters.at[position], term_integer(smt, 0));
  }
  return true;
}

/* Many a definition counts down to 0, and takes no thought for the numbers below. */
static void find_domains(Smt *smt, Recursives group) {
  EACH (position, group.at[0].equation.parameters)
    if (confine_to_naturals(smt, group, position) && terminates(smt, group))
      return;
  set_domains(group, term_false(smt));
}

static bool examine(Smt *smt, Recursives group) {
  set_domains(group, term_true(smt));
  if (terminates(smt, group))
    return true;
  Recursion recursion = recursion_within(smt, group);
  find_domains(smt, group);
  Terms domains = {0};
  EACH (i, group)
    PUSH(smt->arena, domains, group.at[i].domain);
  return solvable_without_ending(&recursion, domains);
}

/* Telling Z3 */

typedef struct {
  Smt *smt;
  Map functions; /* by draft */
  Map calling;   /* the terms that hold a call */
} Linking;

/* Z3 unfolds a call unless an `ite` rules it out, so the other lazy operators become one. */
static Term as_conditional(Smt *smt, Term term) {
  Z3_decl_kind op = term_operator(smt, term);
  if (op != Z3_OP_AND && op != Z3_OP_OR && op != Z3_OP_IMPLIES)
    return term;
  Terms args = term_args(smt, term);
  Term decided = op == Z3_OP_AND ? term_false(smt) : term_true(smt);
  Term rest = term_arg(smt, term, term_arity(smt, term) - 1);
  for (size_t i = args.count - 1; i-- > 0;)
    rest = op == Z3_OP_OR ? Z3_mk_ite(smt->z3, args.at[i], decided, rest)
                          : Z3_mk_ite(smt->z3, args.at[i], rest, decided);
  return rest;
}

static Term link_call(void *linking, Term term) {
  Linking *l = linking;
  Symbol function = map_get(&l->functions, term_symbol(l->smt, term));
  Terms args = term_args(l->smt, term);
  bool calling = function;
  EACH (i, args)
    calling |= map_get(&l->calling, args.at[i]) != NULL;
  if (!calling)
    return term;
  term = function ? term_apply(l->smt, function, args) : as_conditional(l->smt, term);
  map_add(&l->calling, term);
  return term;
}

const char *recursive_define(Smt *smt, Recursives group) {
  Z3_context z3 = smt->z3;
  bool solvable = examine(smt, group);
  Linking linking = {smt, .functions.arena = smt->arena, .calling.arena = smt->arena};
  EACH (i, group) {
    Equation *equation = &group.at[i].equation;
    Symbol draft = equation->symbol;
    Sorts domain = term_sorts(smt, equation->parameters);
    equation->symbol = Z3_mk_rec_func_decl(z3, Z3_get_decl_name(z3, draft), (unsigned)domain.count,
                                           domain.at, Z3_get_range(z3, draft));
    map_put(&linking.functions, draft, equation->symbol);
    group.at[i].solvable = solvable;
    group.at[i].group = Z3_get_func_decl_id(z3, group.at[0].equation.symbol);
  }
  const char *failure = NULL;
  for (size_t i = 0; !failure && i < group.count; i++) {
    Equation *equation = &group.at[i].equation;
    equation->body = term_rewrite(smt, equation->body, link_call, &linking);
    Z3_add_rec_def(z3, equation->symbol, (unsigned)equation->parameters.count,
                   equation->parameters.at, equation->body);
    failure = smt_error(smt);
  }
  return failure;
}

/* Uses */

static void note_symbols(Smt *smt, Terms terms, Map *symbols) {
  Terms subterms = term_subterms(smt, terms);
  EACH (i, subterms)
    if (term_symbol(smt, subterms.at[i]))
      map_add(symbols, term_symbol(smt, subterms.at[i]));
}

/* A group calls only itself and those before it. */
Recursives recursive_needed(Smt *smt, Recursives all, Terms terms) {
  Map called = {.arena = smt->arena};
  bool *needed = NEW_ARRAY(smt->arena, bool, all.count);
  if (all.count)
    note_symbols(smt, terms, &called);
  for (size_t end = all.count, start = end; end; end = start) {
    bool any = false;
    while (start && all.at[start - 1].group == all.at[end - 1].group)
      any |= map_get(&called, all.at[--start].equation.symbol) != NULL;
    for (size_t i = start; any && i < end; i++) {
      needed[i] = true;
      note_symbols(smt, TERMS(all.at[i].equation.body), &called);
    }
  }
  Recursives functions = {0};
  EACH (i, all)
    if (needed[i])
      PUSH(smt->arena, functions, all.at[i]);
  return functions;
}

Terms recursive_terms(Smt *smt, Recursives functions) {
  Terms terms = {0};
  EACH (i, functions) {
    PUSH(smt->arena, terms, functions.at[i].equation.body);
    APPEND(smt->arena, terms, functions.at[i].equation.parameters);
  }
  return terms;
}
