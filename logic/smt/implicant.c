/* selection_implicant and selection_convex. */
#include "logic/smt/selection.h"

typedef struct {
  Prover *prover;
  Smt *smt;
  Map seen;
  Map resolved; /* term -> the term with its `ite`s decided */
  Terms literals;
} Implicant;

static void justify(Implicant *m, Term formula, bool value);

static Term resolve(Implicant *m, Term term) {
  Smt *smt = m->smt;
  Term result = map_get(&m->resolved, term);
  if (result || !term_arity(smt, term))
    return result ? result : term;
  Terms args = term_args(smt, term);
  if (term_operator(smt, term) == Z3_OP_ITE) {
    bool taken = prover_holds(m->prover, args.at[0]);
    justify(m, args.at[0], taken);
    result = resolve(m, args.at[taken ? 1 : 2]);
  } else {
    EACH (i, args)
      args.at[i] = resolve(m, args.at[i]);
    result = Z3_update_term(smt->z3, term, (unsigned)args.count, args.at);
  }
  map_put(&m->resolved, term, result);
  return result;
}

/* One part that has `value` is enough. One that is justified already costs nothing. */
static void justify_one(Implicant *m, Terms parts, bool value) {
  EACH (i, parts)
    if (map_get(&m->seen, value ? parts.at[i] : term_not(m->smt, parts.at[i])))
      return;
  EACH (i, parts) {
    if (i + 1 == parts.count || prover_holds(m->prover, parts.at[i]) == value) {
      justify(m, parts.at[i], value);
      return;
    }
  }
}

static void justify(Implicant *m, Term formula, bool value) {
  Smt *smt = m->smt;
  if (!map_add(&m->seen, value ? formula : term_not(smt, formula)))
    return;
  Z3_decl_kind op = term_operator(smt, formula);
  Terms args = term_args(smt, formula);
  if (op == Z3_OP_IMPLIES) {
    args.at[0] = term_not(smt, args.at[0]);
    op = Z3_OP_OR;
  }
  if (op == Z3_OP_NOT) {
    map_put(&m->seen, value ? formula : args.at[0], NULL);
    justify(m, args.at[0], !value);
  } else if (op == (value ? Z3_OP_AND : Z3_OP_OR)) {
    EACH (i, args)
      justify(m, args.at[i], value);
  } else if (op == Z3_OP_AND || op == Z3_OP_OR) {
    justify_one(m, args, value);
  } else if (op == Z3_OP_ITE) {
    bool taken = prover_holds(m->prover, args.at[0]);
    justify(m, args.at[0], taken);
    justify(m, args.at[taken ? 1 : 2], value);
  } else if ((op == Z3_OP_EQ || op == Z3_OP_XOR) &&
             term_sort_kind(smt, args.at[0]) == Z3_BOOL_SORT) {
    EACH (i, args)
      justify(m, args.at[i], prover_holds(m->prover, args.at[i]));
  } else {
    Term atom = resolve(m, formula);
    PUSH(smt->arena, m->literals, value ? atom : term_not(smt, atom));
  }
}

Terms selection_implicant(Prover *prover, Term formula) {
  Arena scratch = {0};
  Implicant m = {prover, prover->smt, .seen.arena = &scratch, .resolved.arena = &scratch};
  justify(&m, formula, true);
  arena_release(&scratch);
  return m.literals;
}

Terms selection_convex(Prover *prover, Terms literals) {
  Smt *smt = prover->smt;
  Terms convex = {0};
  EACH (i, literals) {
    Term literal = literals.at[i];
    bool negated = term_operator(smt, literal) == Z3_OP_NOT;
    Term atom = negated ? term_arg(smt, literal, 0) : literal;
    if (term_operator(smt, atom) == (negated ? Z3_OP_EQ : Z3_OP_DISTINCT) &&
        term_arity(smt, atom) == 2 && term_is_number(smt, term_arg(smt, atom, 0))) {
      literal = Z3_mk_lt(smt->z3, term_arg(smt, atom, 0), term_arg(smt, atom, 1));
      if (!prover_holds(prover, literal))
        literal = Z3_mk_gt(smt->z3, term_arg(smt, atom, 0), term_arg(smt, atom, 1));
    }
    PUSH(smt->arena, convex, literal);
  }
  return convex;
}
