/* The certificate of a model: the definitions, and then for each head the obligation that it cannot
 * be false. The script nests as the constraint does, so a binder is written once.
 *
 * A definition with locals is an `exists`, which is hard to prove. But an eliminated predicate is
 * the disjunction of its clauses, so each of those follows from the body alone, with the locals at
 * their hints, whatever the other predicates mean. Such heads are proved first, with the predicates
 * uninterpreted and without a quantifier. */
#include "logic/smt/context.h"
#include "solver/check/check.h"
#include "solver/report/certificate/certificate.h"
#include "solver/report/certificate/proof.h"
#include "solver/report/report.h"

typedef struct {
  Smt *smt;
  const Problem *problem;
  Model model;
  Proof proof;
  Map definitions; /* Symbol -> Definition */
  Map constructed; /* the definitions that have locals or calls */
  Map by_construction,
      by_definition; /* the obligations of each part, and the binders around them */
} Writer;

static const Definition *definition_of(const Writer *w, const Constraint *head) {
  return &w->model.predicates[head->call.predicate->index];
}

/* Bodies */

static Terms body_parameters(Smt *smt, const Definition *definition) {
  Terms parameters = {0};
  APPEND(smt->arena, parameters, definition->parameters);
  APPEND(smt->arena, parameters, definition->locals);
  return parameters;
}

static Symbol body_symbol(Writer *w, const Definition *definition) {
  Smt *smt = w->smt;
  const char *name = smt_symbol_name(smt, definition->symbol);
  return proof_symbol(&w->proof, arena_format(smt->arena, "body of %s", name),
                      term_sorts(smt, body_parameters(smt, definition)), Z3_mk_bool_sort(smt->z3));
}

/* The head's arguments, and then the hints. A local that is not in scope is of another clause. */
static Terms body_arguments(const Writer *w, const Constraint *head) {
  Smt *smt = w->smt;
  Terms args = term_args(smt, model_call(smt, &w->model, head->call));
  Terms locals = definition_of(w, head)->locals;
  Arena scratch = {0};
  Smt briefly = smt_scratch(smt, &scratch);
  Map in_scope = term_set(&briefly, constraint_scope(&briefly, head->outer));
  EACH (i, locals)
    PUSH(smt->arena, args,
         map_get(&in_scope, locals.at[i]) ? locals.at[i]
                                          : term_any_value(smt, term_sort(smt, locals.at[i])));
  arena_release(&scratch);
  return args;
}

/* What holds under a binder. */
static Terms assumptions_of(const Writer *w, const Constraint *binder) {
  Smt *smt = w->smt;
  Terms facts = {0};
  if (binder->kind == CONSTRAINT_EXISTS) {
    const Choice *choice = &w->model.choices[binder->index];
    PUSH(smt->arena, facts,
         choice->witnesses.count ? term_all_equal(smt, binder->variables, choice->witnesses)
                                 : choice->allowed);
  }
  EACH (i, binder->calls)
    PUSH(smt->arena, facts, model_call(smt, &w->model, binder->calls.at[i]));
  PUSH(smt->arena, facts, binder->guard);
  return facts;
}

/* Sorting the obligations into the two parts */

static void include(Map *part, const Constraint *node) {
  while (node && map_add(part, node))
    node = node->outer;
}

static Term interpret(const Writer *w, Term formula) {
  return definitions_apply(w->smt, w->model.functions, formula);
}

static bool holds_by_construction(const Writer *w, Context *context, const Constraint *head) {
  Smt *smt = w->smt;
  if (head->kind != CONSTRAINT_CALL)
    return false;
  const Definition *definition = definition_of(w, head);
  if (!map_get(&w->constructed, definition))
    return false;
  Term goal = term_substitute(smt, definition->body, body_parameters(smt, definition),
                              body_arguments(w, head));
  return context_can_fail(context, interpret(w, goal)) == Z3_L_FALSE;
}

static void sort_obligations(Writer *w, Context *context, const Constraint *node) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      sort_obligations(w, context, node->parts.at[i]);
  } else if (node->kind == CONSTRAINT_CLAIM || node->kind == CONSTRAINT_CALL) {
    include(holds_by_construction(w, context, node) ? &w->by_construction : &w->by_definition,
            node);
  } else {
    if (node->kind == CONSTRAINT_EXISTS)
      include(&w->by_definition, node);
    size_t outer = context->facts.count;
    context_assume(context, interpret(w, term_and(w->smt, assumptions_of(w, node))));
    sort_obligations(w, context, node->body);
    context_retract(context, outer);
  }
}

/* Writing them */

static void write_head(Writer *w, const Map *part, const Constraint *head) {
  Smt *smt = w->smt;
  Term goal = head->claim;
  if (part == &w->by_construction)
    goal = term_apply(smt, body_symbol(w, definition_of(w, head)), body_arguments(w, head));
  else if (head->kind == CONSTRAINT_CALL)
    goal = model_call(smt, &w->model, head->call);
  proof_comment(&w->proof, "Obligation: %s holds.", proof_describe(&w->proof, w->problem, head));
  proof_require(&w->proof, (Terms){0}, goal);
}

static void write_choice(Writer *w, const Map *part, const Constraint *binder) {
  const Choice *choice = &w->model.choices[binder->index];
  size_t number = binder->index + 1;
  if (choice->witnesses.count) {
    proof_comment(&w->proof, "Existential %zu takes these values of the variables around it.",
                  number);
    return;
  }
  if (part == &w->by_definition) {
    proof_comment(&w->proof, "Obligation: existential %zu has a value like this.", number);
    proof_require(&w->proof, (Terms){0}, term_exists(w->smt, binder->variables, choice->allowed));
  }
  proof_comment(&w->proof, "Existential %zu takes any value like this.", number);
}

static void write_node(Writer *w, const Map *part, const Constraint *node) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      write_node(w, part, node->parts.at[i]);
    return;
  }
  if (!map_get(part, node))
    return;
  text_add(&w->proof.out, node->outer ? "" : "\n");
  if (node->kind == CONSTRAINT_CLAIM || node->kind == CONSTRAINT_CALL) {
    write_head(w, part, node);
    return;
  }
  if (node->kind == CONSTRAINT_EXISTS)
    write_choice(w, part, node);
  proof_push(&w->proof);
  proof_declare_variables(&w->proof, node->variables);
  Terms facts = assumptions_of(w, node);
  EACH (i, facts)
    proof_assume(&w->proof, facts.at[i]);
  write_node(w, part, node->body);
  proof_pop(&w->proof);
}

/* Definitions */

typedef VECTOR(const Definition *) Callees;

static Callees callees_of(const Writer *w, const Definition *definition) {
  Callees callees = {0};
  Terms subterms = term_subterms(w->smt, TERMS(definition->body));
  EACH (i, subterms) {
    Symbol symbol = term_symbol(w->smt, subterms.at[i]);
    if (symbol && map_get(&w->definitions, symbol))
      PUSH(w->smt->arena, callees, map_get(&w->definitions, symbol));
  }
  return callees;
}

static void define_body(Writer *w, const Definition *definition) {
  proof_define(&w->proof, body_symbol(w, definition), body_parameters(w->smt, definition),
               definition->body);
}

static void define_predicate(Writer *w, const Definition *definition) {
  Smt *smt = w->smt;
  if (map_get(&w->proof.aliases, definition->symbol))
    return;
  Callees callees = callees_of(w, definition);
  EACH (i, callees)
    define_predicate(w, callees.at[i]);
  if (definition->captured.count)
    proof_comment(&w->proof,
                  "Its last %zu parameter%s: variables that are bound around all its uses.",
                  definition->captured.count, text_plural(definition->captured.count));
  Term body = definition->body;
  if (map_get(&w->constructed, definition)) {
    define_body(w, definition);
    body = term_apply(smt, body_symbol(w, definition), body_parameters(smt, definition));
  }
  proof_define(&w->proof, definition->symbol, definition->parameters,
               term_exists(smt, definition->locals, body));
}

static void write_vocabulary(Writer *w) {
  Smt *smt = w->smt;
  const Model *model = &w->model;
  Terms terms = problem_terms(smt, w->problem);
  APPEND(smt->arena, terms, model->universe);
  EACH (i, w->problem->predicates)
    PUSH(smt->arena, terms, model->predicates[i].body);
  EACH (i, w->problem->existentials)
    APPEND(smt->arena, terms, assumptions_of(w, w->problem->existentials.at[i]));
  EACH (i, w->problem->heads)
    if (map_get(&w->by_construction, w->problem->heads.at[i]))
      APPEND(smt->arena, terms, body_arguments(w, w->problem->heads.at[i]));
  EACH (i, model->functions)
    PUSH(smt->arena, terms, model->functions.at[i].body);
  proof_declare_elements(&w->proof, terms, "The model's elements of the declared sorts.");
  Terms sizes = check_universe_axioms(smt, model->universe);
  EACH (i, sizes)
    proof_assume(&w->proof, sizes.at[i]);
  proof_define_folds(&w->proof, model->folds);
  proof_establish(&w->proof, &model->theory);
  proof_introduce_functions(&w->proof, terms, model->functions, &w->definitions);
}

/* The two parts */

static void write_by_construction(Writer *w) {
  Predicates predicates = w->problem->predicates;
  proof_heading(
      &w->proof,
      "First the clauses that hold by construction. The model below defines a predicate P\n"
      "to hold where |body of P| does, for some values of its further parameters. These\n"
      "clauses imply that body, whatever the predicates mean.");
  proof_push(&w->proof);
  EACH (i, predicates)
    proof_declare(&w->proof, w->model.predicates[i].symbol);
  EACH (i, predicates)
    if (map_get(&w->constructed, &w->model.predicates[i]))
      define_body(w, &w->model.predicates[i]);
  write_node(w, &w->by_construction, w->problem->root);
  proof_pop(&w->proof);
}

static void write_by_definition(Writer *w) {
  proof_heading(&w->proof, "The model.");
  EACH (i, w->problem->predicates)
    define_predicate(w, &w->model.predicates[i]);
  proof_heading(&w->proof,
                "The clauses. For each, its variables are declared, its premises are assumed, and\n"
                "its conclusion is denied.");
  write_node(w, &w->by_definition, w->problem->root);
}

const char *certificate_of_model(Smt *smt, const Problem *problem, Model model) {
  size_t count = problem->predicates.count;
  Map empty = {.arena = smt->arena};
  Writer w = {smt,
              problem,
              model_copy(smt, model, count),
              .constructed = empty,
              .by_construction = empty,
              .by_definition = empty};
  report_tidy_model(smt, problem, &w.model);
  w.definitions = model_index(smt, &w.model, count);
  EACH (i, problem->predicates) {
    const Definition *definition = &w.model.predicates[i];
    if (definition->locals.count || callees_of(&w, definition).count)
      map_add(&w.constructed, definition);
  }
  Context context = context_new(smt, LOGIC_ANY);
  sort_obligations(&w, &context, problem->root);
  context_release(&context);

  proof_begin(&w.proof, smt, problem, "the clauses have a solution");
  write_vocabulary(&w);
  if (w.by_construction.count)
    write_by_construction(&w);
  write_by_definition(&w);
  return proof_finish(&w.proof);
}
