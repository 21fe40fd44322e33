/* Three arguments, each of which builds a solution. The second is that of Manolios and Moore,
 * "Partial Functions in ACL2" (JAR 2003), for tail recursion. */
#include "logic/smt/solvable.h"

#include "logic/smt/termination.h"

enum { MOST_SITES = 32 };

static Term zero_like(Smt *smt, Term term) {
  Sort sort = term_sort(smt, term);
  bool numeric = term_is_number(smt, term) || term_sort_kind(smt, term) == Z3_BV_SORT;
  return numeric ? Z3_mk_int(smt->z3, 0, sort) : term_any_value(smt, sort);
}

static const Equation *caller_of(const Recursion *r, const CallSite *site) {
  return &r->equations.at[site->caller];
}

static Term body_with(const Recursion *r, const CallSite *site, Term result) {
  return term_substitute(r->smt, caller_of(r, site)->body, TERMS(site->call), TERMS(result));
}

/* Such as the Fibonacci numbers: outside the domains, calls stay outside, and 0 satisfies the
 * equations. Within them, the recursion then gives the rest. */
static bool is_zero_outside(const Recursion *r, Terms domains) {
  Smt *smt = r->smt;
  Terms calls = {0};
  Terms zeros = {0};
  EACH (i, r->sites) {
    const CallSite *site = &r->sites.at[i];
    Term inside =
        term_substitute(smt, domains.at[site->callee], r->equations.at[site->callee].parameters,
                        term_args(smt, site->call));
    if (!termination_follows(smt, term_and(smt, TERMS(site->condition, inside)),
                             domains.at[site->caller]))
      return false;
    PUSH(smt->arena, calls, site->call);
    PUSH(smt->arena, zeros, zero_like(smt, site->call));
  }
  EACH (i, r->equations) {
    Term body = term_substitute(smt, r->equations.at[i].body, calls, zeros);
    if (!termination_follows(smt, term_not(smt, domains.at[i]),
                             term_equal(smt, body, zero_like(smt, body))))
      return false;
  }
  return true;
}

static bool has_call(const Recursion *r, Terms terms) {
  Terms subterms = term_subterms(r->smt, terms);
  EACH (i, subterms)
    if (map_get(&r->definers, term_symbol(r->smt, subterms.at[i])))
      return true;
  return false;
}

/* Whether the arguments of a call determine at most one further call. Calls then form chains. */
static bool makes_chains(const Recursion *r) {
  Smt *smt = r->smt;
  EACH (i, r->sites) {
    const CallSite *site = &r->sites.at[i];
    if (has_call(r, TERMS(site->condition)) || has_call(r, term_args(smt, site->call)))
      return false;
    for (size_t k = 0; k < i; k++)
      if (r->sites.at[k].caller == site->caller &&
          !termination_follows(smt, site->condition, term_not(smt, r->sites.at[k].condition)))
        return false;
  }
  return true;
}

/* Such as a loop: 0 is passed up, and so will do all along an endless chain. */
static bool passes_zero(const Recursion *r, const CallSite *site) {
  Term body = body_with(r, site, zero_like(r->smt, site->call));
  return termination_follows(r->smt, site->condition,
                             term_equal(r->smt, body, zero_like(r->smt, body)));
}

/* Such as a sum: a result gives that of the next call, as well as the other way round. So any value
 * at one place of an endless chain will do, unless the chain comes back to it. */
static bool adds_to_result(const Recursion *r, const CallSite *site) {
  Smt *smt = r->smt;
  Term body = caller_of(r, site)->body;
  if (!term_is_number(smt, body) || term_sort(smt, body) != term_sort(smt, site->call))
    return false;
  Term sum = term_plus(smt, body_with(r, site, zero_like(smt, body)), site->call);
  return termination_follows(smt, site->condition, term_equal(smt, body, sum));
}

typedef Term Order(Z3_context, Term, Term);

static bool never_comes_back(const Recursion *r, size_t position, Order *order) {
  Smt *smt = r->smt;
  EACH (i, r->sites) {
    const CallSite *site = &r->sites.at[i];
    Terms before = caller_of(r, site)->parameters;
    Terms after = term_args(smt, site->call);
    if (position >= before.count || position >= after.count ||
        !term_is_number(smt, before.at[position]) ||
        term_sort(smt, before.at[position]) != term_sort(smt, after.at[position]) ||
        !termination_follows(smt, site->condition,
                             order(smt->z3, before.at[position], after.at[position])))
      return false;
  }
  return true;
}

static bool has_no_cycles(const Recursion *r) {
  EACH (position, r->equations.at[0].parameters)
    if (never_comes_back(r, position, Z3_mk_gt) || never_comes_back(r, position, Z3_mk_lt))
      return true;
  return false;
}

static bool at_every_site(const Recursion *r, bool (*holds)(const Recursion *, const CallSite *)) {
  EACH (i, r->sites)
    if (!holds(r, &r->sites.at[i]))
      return false;
  return true;
}

bool solvable_without_ending(const Recursion *r, Terms domains) {
  if (is_zero_outside(r, domains))
    return true;
  return r->sites.count <= MOST_SITES && makes_chains(r) &&
         (at_every_site(r, passes_zero) || (at_every_site(r, adds_to_result) && has_no_cycles(r)));
}
