#include "logic/smt/equations.h"

/* Substituting can uncover new equations, but seldom for long. */
enum { MOST_ROUNDS = 4 };

typedef struct {
  Smt *smt;
  Map solvable;   /* the variables that may be removed */
  Map definition; /* variable -> term, which may mention other defined variables */
  Map entered;    /* defined variables whose resolution has begun */
  Map resolved;   /* term -> the term without defined variables */
} Equations;

static bool define(Equations *e, Term variable, Term value) {
  if (!map_get(&e->solvable, variable) || map_get(&e->definition, variable))
    return false;
  map_put(&e->definition, variable, value);
  return true;
}

static bool learn(Equations *e, Term conjunct) {
  Smt *smt = e->smt;
  switch (term_operator(smt, conjunct)) {
  case Z3_OP_EQ: {
    Term left = term_arg(smt, conjunct, 0);
    Term right = term_arg(smt, conjunct, 1);
    return define(e, left, right) || define(e, right, left);
  }
  case Z3_OP_NOT:
    return define(e, term_arg(smt, conjunct, 0), term_false(smt));
  default:
    return define(e, conjunct, term_true(smt));
  }
}

static Term resolve(Equations *e, Term term);

/* A variable met again inside its own definition loses that definition. */
static Term resolve_variable(Equations *e, Term variable) {
  if (!map_add(&e->entered, variable)) {
    map_put(&e->definition, variable, NULL);
    return variable;
  }
  Term value = resolve(e, map_get(&e->definition, variable));
  return map_get(&e->definition, variable) ? value : variable;
}

static Term resolve_arguments(Equations *e, Term term) {
  Smt *smt = e->smt;
  bool binder = term_is_binder(smt, term);
  unsigned arity = binder ? 1 : term_arity(smt, term);
  Term *args = NEW_ARRAY(e->resolved.arena, Term, arity);
  bool changed = false;
  for (unsigned i = 0; i < arity; i++) {
    Term arg = binder ? Z3_get_quantifier_body(smt->z3, term) : term_arg(smt, term, i);
    args[i] = resolve(e, arg);
    changed |= args[i] != arg;
  }
  return changed ? Z3_update_term(smt->z3, term, arity, args) : term;
}

static Term resolve(Equations *e, Term term) {
  Term result = map_get(&e->resolved, term);
  if (!result) {
    result = map_get(&e->definition, term) ? resolve_variable(e, term) : resolve_arguments(e, term);
    map_put(&e->resolved, term, result);
  }
  return result;
}

/* Returns whether the formula changed. */
static bool solve_once(Smt *smt, Terms variables, Terms values, Term *formula) {
  Arena scratch = {0};
  Map empty = {.arena = &scratch};
  Equations e = {smt, empty, empty, empty, empty};
  EACH (i, variables)
    map_add(&e.solvable, variables.at[i]);
  Term before = *formula;
  Terms conjuncts = term_conjuncts(smt, before);
  bool learned = false;
  EACH (i, conjuncts)
    learned |= learn(&e, conjuncts.at[i]);
  if (learned) {
    *formula = resolve(&e, before);
    EACH (i, values)
      values.at[i] = resolve(&e, values.at[i]);
  }
  arena_release(&scratch);
  *formula = term_simplify(smt, *formula);
  return *formula != before;
}

Terms equations_solve(Smt *smt, Terms variables, Term *formula) {
  Terms values = {0};
  APPEND(smt->arena, values, variables);
  for (int round = 0; round < MOST_ROUNDS; round++)
    if (!solve_once(smt, variables, values, formula))
      break;
  return values;
}

static Term total_length(Smt *smt, Terms strings, size_t start, size_t end) {
  Term total = term_integer(smt, 0);
  for (size_t i = start; i < end; i++)
    total = term_plus(smt, total, Z3_mk_seq_length(smt->z3, strings.at[i]));
  return total;
}

static Term isolate_substring(Smt *smt, Terms parts, unsigned index, Term value) {
  Term before = total_length(smt, parts, 0, index);
  Term after = total_length(smt, parts, index + 1, parts.count);
  Term length = Z3_mk_sub(smt->z3, 3, (Term[]){Z3_mk_seq_length(smt->z3, value), before, after});
  return Z3_mk_seq_extract(smt->z3, value, before, length);
}

Term equations_isolate(Smt *smt, Term term, unsigned index, Term value) {
  Z3_context z3 = smt->z3;
  Z3_decl_kind op = term_operator(smt, term);
  Terms args = term_args(smt, term);
  Term rest = NULL; /* the term with zero for the argument */
  if (op == Z3_OP_ADD || op == Z3_OP_SUB || op == Z3_OP_BADD || op == Z3_OP_BXOR) {
    args.at[index] = Z3_mk_int(z3, 0, term_sort(smt, term));
    rest = Z3_update_term(z3, term, (unsigned)args.count, args.at);
  }
  switch (op) {
  case Z3_OP_ADD:
  case Z3_OP_SUB:
    return Z3_mk_sub(z3, 2,
                     op == Z3_OP_SUB && index ? (Term[]){rest, value} : (Term[]){value, rest});
  case Z3_OP_BADD:
    return Z3_mk_bvsub(z3, value, rest);
  case Z3_OP_BXOR:
    return Z3_mk_bvxor(z3, value, rest);
  case Z3_OP_BNOT:
    return Z3_mk_bvnot(z3, value);
  case Z3_OP_DT_CONSTRUCTOR:
    return term_apply(smt, term_selector(smt, term_symbol(smt, term), index), TERMS(value));
  case Z3_OP_STORE:
    return index == 2 && args.count == 3 ? Z3_mk_select(z3, value, args.at[1]) : NULL;
  case Z3_OP_SEQ_CONCAT:
    return isolate_substring(smt, args, index, value);
  default:
    return NULL;
  }
}
