#include "parser/smtlib/query.h"

#include "logic/smt/loose.h"
#include "parser/smtlib/assertion.h"
#include "parser/smtlib/expression.h"
#include "parser/smtlib/formula.h"

/* Premises */

typedef struct Rewriting Rewriting;

/* Of the premises of one statement. */
struct Rewriting {
  Elaborator *e;
  Term (*premise)(Rewriting *, Term);
  Position position;
  Map clauses, bodies; /* formula -> the same, rewritten */
  Map complements;     /* Predicate -> the one that negates it */
  bool negates;
};

static Rewriting rewriting_of(Elaborator *e, Statement statement,
                              Term (*premise)(Rewriting *, Term)) {
  Map empty = {.arena = e->smt->arena};
  return (Rewriting){e, premise, statement.position, empty, empty, .complements = empty};
}

static Term rewrite_premises(Rewriting *r, Term clause);

static Term rewrite_parts(Rewriting *r, Term clause) {
  Smt *smt = r->e->smt;
  if (term_is_binder(smt, clause))
    return rewrite_premises(r, loose_from_z3(smt, clause));
  if (loose_kind(smt, clause))
    return loose_bind(smt, loose_kind(smt, clause), loose_variables(smt, clause),
                      rewrite_premises(r, loose_body(smt, clause)));
  Terms args = term_args(smt, clause);
  if (term_operator(smt, clause) == Z3_OP_IMPLIES) {
    Term premise = r->premise(r, args.at[0]);
    return Z3_mk_implies(smt->z3, premise, rewrite_premises(r, args.at[1]));
  }
  if (term_operator(smt, clause) != Z3_OP_AND)
    return clause;
  EACH (i, args)
    args.at[i] = rewrite_premises(r, args.at[i]);
  return term_and(smt, args);
}

/* A premise is the left side of an `=>` that stands under nothing but quantifiers, `and` and the
 * right sides of others. */
static Term rewrite_premises(Rewriting *r, Term clause) {
  if (!formula_occurrences(r->e, clause))
    return clause;
  if (!map_get(&r->clauses, clause))
    map_put(&r->clauses, clause, rewrite_parts(r, clause));
  return map_get(&r->clauses, clause);
}

static Term drop_premise(Rewriting *r, Term premise) {
  r->negates |= (formula_occurrences(r->e, premise) & OCCURS_NEGATIVELY) != 0;
  return term_true(r->e->smt);
}

static bool has_negated_premise(Elaborator *e, Statement statement) {
  Rewriting r = rewriting_of(e, statement, drop_premise);
  rewrite_premises(&r, statement.formula);
  return r.negates;
}

bool query_forbid_negation(Elaborator *e) {
  EACH (i, e->statements)
    if (e->statements.at[i].is_rule && has_negated_premise(e, e->statements.at[i]))
      return REFUSE(e, &e->statements.at[i],
                    "this rule negates a relation, so it can only be asked about with `query`");
  return true;
}

/* Negation */

static Term call_complement(Rewriting *r, Call call) {
  Smt *smt = r->e->smt;
  Predicate *complement = map_get(&r->complements, call.predicate);
  if (!complement) {
    const char *name = arena_format(smt->arena, "|not %zu", r->e->predicates.count);
    complement = elaborator_add_predicate(r->e, name, term_sorts(smt, call.args));
    complement->auxiliary = true;
    complement->negates = call.predicate;
    complement->position = r->position;
    map_put(&r->complements, call.predicate, complement);
  }
  return term_apply(smt, complement->symbol, call.args);
}

static Term without_negation(Rewriting *r, Term body);

static Term rebuild(Rewriting *r, Term body) {
  Shape shape = formula_shape(r->e, body);
  EACH (i, shape.parts)
    shape.parts.at[i] = without_negation(r, shape.parts.at[i]);
  switch (shape.kind) {
  case SHAPE_NEGATED_CALL:
    return call_complement(r, shape.call);
  case SHAPE_AND:
    return term_and(r->e->smt, shape.parts);
  case SHAPE_OR:
    return term_or(r->e->smt, shape.parts);
  case SHAPE_FORALL:
  case SHAPE_EXISTS:
    return formula_quantify(r->e, shape.kind == SHAPE_FORALL, shape.variables, shape.parts.at[0]);
  default:
    return body;
  }
}

static Term without_negation(Rewriting *r, Term body) {
  if (!(formula_occurrences(r->e, body) & OCCURS_NEGATIVELY))
    return body;
  if (!map_get(&r->bodies, body))
    map_put(&r->bodies, body, rebuild(r, body));
  return map_get(&r->bodies, body);
}

/* The problem */

/* The symbols that some statement has outside its premises. */
static Map concluded_symbols(Elaborator *e) {
  Smt *smt = e->smt;
  Terms conclusions = {0};
  EACH (i, e->statements) {
    Rewriting r = rewriting_of(e, e->statements.at[i], drop_premise);
    PUSH(smt->arena, conclusions, rewrite_premises(&r, e->statements.at[i].formula));
  }
  Terms subterms = term_subterms(smt, conclusions);
  Map symbols = {.arena = smt->arena};
  EACH (i, subterms)
    if (term_symbol(smt, subterms.at[i]))
      map_add(&symbols, term_symbol(smt, subterms.at[i]));
  return symbols;
}

/* Starts `datalog` with the script's names, its relations as the predicates, and no assertion. */
static void adopt_declarations(Elaborator *datalog, Elaborator *e) {
  Arena *arena = e->smt->arena;
  elaborator_init(datalog, e->smt, e->error);
  datalog->globals = e->globals;
  datalog->rule_variables = e->rule_variables;
  APPEND(arena, datalog->functions, e->functions);
  Map concluded = concluded_symbols(e);
  EACH (i, e->predicates) {
    const Predicate *p = e->predicates.at[i];
    if (p->relation || map_get(&concluded, p->symbol))
      elaborator_add_predicate(datalog, p->name,
                               term_sorts(e->smt, smt_parameters(e->smt, p->symbol)));
    else if (!p->auxiliary)
      PUSH(arena, datalog->functions, p->symbol);
  }
}

/* z3py prints the query `body` as `(assert (=> body goal))` and `(query goal)`. A negation there is
 * meant as Datalog's, but that of an assertion is classical. */
static bool may_be_printed_query(Elaborator *e, Statement assertion, Term goal) {
  Smt *smt = e->smt;
  Term formula = assertion.formula;
  return term_operator(smt, formula) == Z3_OP_IMPLIES && term_arg(smt, formula, 1) == goal &&
         !assertion_rule_variables(e, formula).count && has_negated_premise(e, assertion);
}

static bool add_statement(Elaborator *e, Statement statement, Term goal) {
  if (statement.is_rule) {
    Rewriting r = rewriting_of(e, statement, without_negation);
    statement.formula = rewrite_premises(&r, statement.formula);
  } else if (may_be_printed_query(e, statement, goal)) {
    return REFUSE(e, &statement,
                  "this assertion derives the goal from a negation: write it with `rule` for "
                  "Datalog's negation, or with `or` for the classical one");
  }
  return assertion_add(e, statement, statement.is_rule);
}

/* A bare relation is reached if it holds of any arguments. */
static Term read_goal(Elaborator *e, const Sexp *goal) {
  const Binding *b = goal->kind == SEXP_SYMBOL ? scope_find(&e->globals, goal->text) : NULL;
  if (!b || !b->symbol || !map_get(&e->predicate_of, b->symbol))
    return expression_read_formula(e, goal);
  if (b->earlier)
    return REFUSE_NULL(e, goal, "'%s' is overloaded: query it on arguments", goal->text);
  Terms args = smt_parameters(e->smt, b->symbol);
  return formula_quantify(e, false, args, term_apply(e->smt, b->symbol, args));
}

const Problem *query_problem(Elaborator *e, const Sexp *command) {
  if (command->items.count > 2 &&
      !elaborator_expect(e, command, "s.k*", "(query GOAL :KEYWORD VALUE ...)"))
    return NULL;
  if (e->dropped_rule)
    return REFUSE_NULL(e, command,
                       "the rule on line %u has been popped or reset, but Z3 would keep it for "
                       "this query",
                       e->dropped_rule);
  Term goal = read_goal(e, command->items.at[1]);
  if (!goal)
    return NULL;
  Elaborator datalog;
  adopt_declarations(&datalog, e);
  datalog.definitions = e->definitions;
  datalog.hints = e->hints;
  datalog.warnings = e->warnings;
  e->warnings = (Diagnostics){0};
  EACH (i, e->statements)
    if (!add_statement(&datalog, e->statements.at[i], goal))
      return NULL;
  Statement denial = {.position = command->position};
  Rewriting r = rewriting_of(&datalog, denial, without_negation);
  denial.formula = term_not(e->smt, without_negation(&r, goal));
  return assertion_add(&datalog, denial, false) ? elaborator_problem(&datalog, FUNCTIONS_ARBITRARY)
                                                : NULL;
}
