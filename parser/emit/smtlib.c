/* One flat clause for each head, as in CHC-COMP; what is under an `exists` stays nested. */
#include "logic/problem/branch.h"
#include "logic/smt/loose.h"
#include "logic/smt/term.h"
#include "parser/emit/emit.h"
#include "parser/print/declaration.h"
#include "parser/print/print.h"

typedef struct {
  Smt *smt;
  const Problem *problem;
  Text *out;
  Terms functions; /* as variables, which every predicate takes */
  Terms *implicit; /* by predicate: the variables of its scope that become arguments */
} Emitter;

static void add_mentions(const Emitter *e, Branches branches, Terms *terms) {
  Arena *arena = e->smt->arena;
  EACH (i, branches) {
    const Constraint *node = branches.at[i]->node;
    if (node->kind == CONSTRAINT_CALL) {
      APPEND(arena, *terms, node->call.args);
      continue;
    }
    PUSH(arena, *terms, node->guard);
    EACH (k, node->calls) {
      APPEND(arena, *terms, node->calls.at[k].args);
      APPEND(arena, *terms, e->implicit[node->calls.at[k].predicate->index]);
    }
    add_mentions(e, branches.at[i]->below, terms);
  }
}

/* By predicate and position: the argument that all its calls have there, or else `true`. */
static void find_constant_arguments(Smt *smt, const Constraint *c, Terms *common) {
  if (c->kind == CONSTRAINT_AND)
    EACH (i, c->parts)
      find_constant_arguments(smt, c->parts.at[i], common);
  if (c->kind == CONSTRAINT_AND || c->kind == CONSTRAINT_CLAIM)
    return;
  Calls calls = c->kind == CONSTRAINT_CALL ? (Calls){(Call *)&c->call, .count = 1} : c->calls;
  EACH (i, calls) {
    Terms *args = &common[calls.at[i].predicate->index];
    if (!args->count)
      APPEND(smt->arena, *args, calls.at[i].args);
    EACH (k, *args)
      if (args->at[k] != calls.at[i].args.at[k])
        args->at[k] = term_true(smt);
  }
  if (c->kind != CONSTRAINT_CALL)
    find_constant_arguments(smt, c->body, common);
}

/* A strongest solution depends only on the variables that its derivations mention. A witness of an
 * `exists` may depend on any. */
static void find_implicit_arguments(Emitter *e) {
  Smt *smt = e->smt;
  Predicates predicates = e->problem->predicates;
  Dependencies dependencies = dependencies_of(smt, e->problem);
  Terms *passed = NEW_ARRAY(smt->arena, Terms, predicates.count);
  find_constant_arguments(smt, e->problem->root, passed);
  for (bool grown = true; grown;) {
    grown = false;
    EACH (i, dependencies.order) {
      size_t p = dependencies.order.at[i];
      Terms needed = term_except(smt, constraint_scope(smt, predicates.at[p]->scope), passed[p]);
      Terms mentions = {0};
      add_mentions(e, dependencies.branches[p], &mentions);
      if (!e->problem->existentials.count)
        needed = term_among(smt, needed, term_variables(smt, mentions));
      grown |= needed.count > e->implicit[p].count;
      e->implicit[p] = needed;
    }
  }
}

static Terms all_arguments(const Emitter *e, Call call) {
  Terms args = {0};
  APPEND(e->smt->arena, args, call.args);
  APPEND(e->smt->arena, args, e->implicit[call.predicate->index]);
  APPEND(e->smt->arena, args, e->functions);
  return args;
}

static Term atom(const Emitter *e, Call call) {
  Smt *smt = e->smt;
  Terms args = all_arguments(e, call);
  return term_apply(
      smt, smt_symbol(smt, call.predicate->name, term_sorts(smt, args), Z3_mk_bool_sort(smt->z3)),
      args);
}

static void add_premises(const Emitter *e, const Constraint *binder, Terms *premises) {
  EACH (i, binder->calls)
    PUSH(e->smt->arena, *premises, atom(e, binder->calls.at[i]));
  PUSH(e->smt->arena, *premises, binder->guard);
}

static Term formula_of(const Emitter *e, const Constraint *c) {
  Smt *smt = e->smt;
  Terms parts = {0};
  switch (c->kind) {
  case CONSTRAINT_CLAIM:
    return c->claim;
  case CONSTRAINT_CALL:
    return atom(e, c->call);
  case CONSTRAINT_EXISTS:
    return loose_bind(smt, LOOSE_EXISTS, c->variables, formula_of(e, c->body));
  case CONSTRAINT_FORALL:
    add_premises(e, c, &parts);
    return loose_bind(smt, LOOSE_FORALL, c->variables,
                      Z3_mk_implies(smt->z3, term_and(smt, parts), formula_of(e, c->body)));
  case CONSTRAINT_AND:
    break;
  }
  EACH (i, c->parts)
    PUSH(smt->arena, parts, formula_of(e, c->parts.at[i]));
  return term_and(smt, parts);
}

static void print_clause(const Emitter *e, const Constraint *c) {
  Smt *smt = e->smt;
  Terms premises = {0};
  Constraints path = constraint_path(smt, c->outer);
  EACH (i, path)
    add_premises(e, path.at[i], &premises);
  if (c->kind == CONSTRAINT_CLAIM)
    PUSH(smt->arena, premises, term_not(smt, c->claim));
  Term body = term_and(smt, premises);
  if (term_is_false(smt, body))
    return;
  Term clause = Z3_mk_implies(smt->z3, body,
                              c->kind == CONSTRAINT_CLAIM ? term_false(smt) : formula_of(e, c));
  Terms scope = constraint_scope(smt, c->outer);
  APPEND(smt->arena, scope, e->functions);
  if (c->kind != CONSTRAINT_EXISTS)
    scope = term_among(smt, scope, term_variables(smt, TERMS(clause)));
  text_add(e->out, "(assert ");
  print_term(smt, e->out, loose_bind(smt, LOOSE_FORALL, scope, clause));
  text_add(e->out, ")\n");
}

static void print_clauses(const Emitter *e, const Constraint *c) {
  if (c->kind == CONSTRAINT_AND)
    EACH (i, c->parts)
      print_clauses(e, c->parts.at[i]);
  else if (c->kind == CONSTRAINT_FORALL)
    print_clauses(e, c->body);
  else
    print_clause(e, c);
}

static void print_predicate(const Emitter *e, const Predicate *predicate) {
  Term general = atom(e, (Call){predicate, smt_parameters(e->smt, predicate->symbol)});
  print_declaration(e->smt, e->out, NULL, term_symbol(e->smt, general));
}

static bool has_pointwise_operation(Smt *smt, const Problem *problem) {
  Terms subterms = term_subterms(smt, problem_terms(smt, problem));
  EACH (i, subterms) {
    Z3_decl_kind op = term_operator(smt, subterms.at[i]);
    if (op == Z3_OP_ARRAY_MAP || (op >= Z3_OP_SET_UNION && op <= Z3_OP_SET_SUBSET))
      return true;
  }
  return false;
}

/* Z3 knows no strings in the logic HORN. */
static const char *logic_of(Smt *smt, const Problem *problem) {
  Sorts sorts = emit_sorts(smt, problem);
  EACH (i, sorts)
    if (Z3_is_string_sort(smt->z3, sorts.at[i]))
      return "ALL";
  return "HORN";
}

const char *emit_smtlib(Smt *smt, Problem *problem, Text *out) {
  if (has_pointwise_operation(smt, problem))
    return "operations on whole sets or bags, since its arrays only have `select` and `store`";
  Emitter e = {smt, problem, out, emit_bind_functions(smt, problem),
               NEW_ARRAY(smt->arena, Terms, problem->predicates.count)};
  find_implicit_arguments(&e);
  text_format(out, "(set-logic %s)\n", logic_of(smt, problem));
  SortGroups datatypes = emit_datatypes(smt, problem);
  EACH (i, datatypes)
    print_datatypes(smt, out, NULL, datatypes.at[i]);
  EACH (i, problem->predicates)
    print_predicate(&e, problem->predicates.at[i]);
  print_clauses(&e, problem->root);
  text_add(out, "(check-sat)\n");
  return NULL;
}
