/* First some calls are unfolded on values, which goes deep. Then Z3 picks instances by itself,
 * which finds the rare value at which a shallow contradiction lies. */
#include "logic/smt/contradiction.h"

#include "logic/smt/prover.h"

#include <string.h>

enum {
  EFFORT = 300000,       /* for one query */
  MOST_STARTS = 64,      /* of unfoldings */
  MOST_INSTANCES = 6000, /* over all of them */
  LONGEST_CALL = 300     /* in bytes, since a value may double with each step */
};

typedef struct {
  size_t equation;
  Term call;
} Start;
typedef VECTOR(Start) Starts;

/* Unfolding */

/* Adds the values that the patterns' variables take in `args`. */
static bool match(Smt *smt, Terms patterns, Terms args, Terms *variables, Terms *values) {
  EACH (i, patterns) {
    if (smt_is_variable(smt, patterns.at[i])) {
      PUSH(smt->arena, *variables, patterns.at[i]);
      PUSH(smt->arena, *values, args.at[i]);
    } else if (term_symbol(smt, patterns.at[i]) != term_symbol(smt, args.at[i]) ||
               !match(smt, term_args(smt, patterns.at[i]), term_args(smt, args.at[i]), variables,
                      values)) {
      return false;
    }
  }
  return true;
}

static bool is_closed(Smt *smt, Term term) {
  Terms subterms = term_subterms(smt, TERMS(term));
  EACH (i, subterms)
    if (Z3_get_ast_kind(smt->z3, subterms.at[i]) == Z3_VAR_AST ||
        smt_is_variable(smt, subterms.at[i]))
      return false;
  return true;
}

static void add_calls(const Recursion *r, Terms terms, Map *seen, Terms *calls) {
  Smt *smt = r->smt;
  Terms subterms = term_subterms(smt, terms);
  EACH (i, subterms) {
    Term term = subterms.at[i];
    if (map_get(&r->definers, term_symbol(smt, term)) && map_add(seen, term) &&
        is_closed(smt, term) && strlen(Z3_ast_to_string(smt->z3, term)) <= LONGEST_CALL)
      PUSH(smt->arena, *calls, term);
  }
}

static bool unfolds_to_contradiction(const Recursion *r, Term start, size_t most) {
  Smt *smt = r->smt;
  Prover prover;
  prover_init_for(&prover, smt, LOGIC_TRIGGERS);
  prover_limit(&prover, EFFORT);
  Map seen = {.arena = smt->arena};
  Terms calls = {0};
  add_calls(r, TERMS(start), &seen, &calls);
  for (size_t i = 0; i < calls.count && i < most && !smt_is_stopped(smt); i++) {
    Indices applicable = recursion_applicable(r, calls.at[i]);
    EACH (k, applicable) {
      const Equation *equation = &r->equations.at[applicable.at[k]];
      Terms variables = {0};
      Terms values = {0};
      if (!match(smt, equation->parameters, term_args(smt, calls.at[i]), &variables, &values))
        continue;
      Term value = term_simplify(smt, term_substitute(smt, equation->body, variables, values));
      prover_assume(&prover, term_equal(smt, calls.at[i], value));
      add_calls(r, TERMS(value), &seen, &calls);
    }
  }
  Z3_lbool consistent = prover_check(&prover, (Terms){0});
  prover_release(&prover);
  return consistent == Z3_L_FALSE;
}

/* Where to start */

/* The equation's left side, on some values that satisfy the condition. */
static void add_start(const Recursion *r, size_t equation, Term condition, Starts *starts) {
  Smt *smt = r->smt;
  if (starts->count >= MOST_STARTS)
    return;
  Prover prover;
  prover_init_for(&prover, smt, LOGIC_TRIGGERS);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, condition);
  if (prover_check(&prover, (Terms){0}) == Z3_L_TRUE) {
    Term left = equation_left_side(smt, &r->equations.at[equation]);
    Terms variables = term_variables(smt, TERMS(left));
    Term call = term_substitute(smt, left, variables, prover_values(&prover, variables));
    PUSH(smt->arena, *starts, (Start){equation, call});
  }
  prover_release(&prover);
}

/* Values on which the equation makes each of its calls; at best, the very call that it defines. */
static void add_starts_of(const Recursion *r, size_t equation, Starts *starts) {
  Smt *smt = r->smt;
  Terms parameters = r->equations.at[equation].parameters;
  EACH (i, r->sites) {
    const CallSite *site = &r->sites.at[i];
    if (site->caller != equation)
      continue;
    if (site->callee == equation) {
      Term same = term_all_equal(smt, parameters, term_args(smt, site->call));
      add_start(r, equation, term_and(smt, TERMS(site->condition, same)), starts);
    }
    add_start(r, equation, site->condition, starts);
  }
  add_start(r, equation, term_true(smt), starts);
}

static Starts find_starts(const Recursion *r, Indices doubts, Terms uses) {
  Smt *smt = r->smt;
  Starts starts = {0};
  EACH (i, doubts)
    add_starts_of(r, doubts.at[i], &starts);
  Terms calls = {0};
  add_calls(r, uses, &(Map){.arena = smt->arena}, &calls);
  EACH (i, doubts)
    for (size_t k = 0; k < calls.count && starts.count < MOST_STARTS; k++)
      if (term_symbol(smt, calls.at[k]) == r->equations.at[doubts.at[i]].symbol)
        PUSH(smt->arena, starts, (Start){doubts.at[i], calls.at[k]});
  return starts;
}

static Contradiction ask_for_instances(const Recursion *r, Indices doubts) {
  Smt *smt = r->smt;
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  Terms literals = {0};
  EACH (i, r->equations) {
    const Equation *equation = &r->equations.at[i];
    PUSH(smt->arena, literals, smt_literal(smt));
    Term formula = equation_formula(smt, equation, equation_left_side(smt, equation));
    prover_assume(&prover, Z3_mk_implies(smt->z3, LAST(literals), formula));
  }
  Contradiction result = {prover_check(&prover, literals) == Z3_L_FALSE, .equation = doubts.at[0]};
  Terms core = result.found ? prover_core(&prover) : (Terms){0};
  for (size_t i = doubts.count; i-- > 0;)
    if (term_among(smt, core, TERMS(literals.at[doubts.at[i]])).count)
      result.equation = doubts.at[i];
  prover_release(&prover);
  return result;
}

Contradiction contradiction_find(const Recursion *r, Indices doubts, Terms uses) {
  if (!doubts.count)
    return (Contradiction){0};
  Starts starts = find_starts(r, doubts, uses);
  EACH (i, starts)
    if (unfolds_to_contradiction(r, starts.at[i].call, MOST_INSTANCES / starts.count))
      return (Contradiction){true, starts.at[i].equation, starts.at[i].call};
  return ask_for_instances(r, doubts);
}
