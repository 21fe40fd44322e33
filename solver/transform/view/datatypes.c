/* Abstraction of datatypes by catamorphisms, as in Katsura, Kobayashi, Sakayori and Sato's Catalia
 * (SAS 2025), but with fixed ones. Each term becomes the list of its features. What those do not
 * determine becomes a new variable, so the new clauses derive at least what the old ones do. */
#include "solver/transform/view/measures.h"
#include "solver/transform/view/replay.h"
#include "solver/transform/view/view.h"

typedef struct {
  Horn before;
  Measures measures;
} Notes;

/* The abstraction of one clause. */
typedef struct {
  Smt *smt;
  Measures *measures;
  Map features; /* Term -> Terms */
  Terms facts;  /* about the new variables */
} Abstraction;

static Terms abstract(Abstraction *a, Term term);

static bool is_datatype(Smt *smt, Term term) {
  return term_sort_kind(smt, term) == Z3_DATATYPE_SORT;
}

static Terms single(Smt *smt, Term term) {
  Terms terms = {0};
  PUSH(smt->arena, terms, term);
  return terms;
}

static Terms unknown_like(Abstraction *a, Term term) {
  Smt *smt = a->smt;
  Terms features = smt_variables_like(smt, measures_observe(a->measures, term));
  PUSH(smt->arena, a->facts, measures_range(a->measures, term_sort(smt, term), features));
  return features;
}

static Terms construct(Abstraction *a, Symbol constructor, Terms fields) {
  Terms *parts = NEW_ARRAY(a->smt->arena, Terms, fields.count);
  EACH (i, fields)
    parts[i] = abstract(a, fields.at[i]);
  return measures_construct(a->measures, constructor, parts);
}

/* The constructor that a selector or a tester belongs to. */
static Symbol constructor_behind(Smt *smt, Term term) {
  Term value = term_arg(smt, term, 0);
  Symbols constructors = fold_constructors(smt, term_sort(smt, value));
  EACH (i, constructors)
    if (fold_test(smt, constructors.at[i], value) == term ||
        term_among(smt, fold_fields(smt, constructors.at[i], value), TERMS(term)).count)
      return constructors.at[i];
  return NULL;
}

static void remember(Abstraction *a, Term term, Terms features) {
  Terms *kept = NEW(a->smt->arena, Terms);
  *kept = features;
  map_put(&a->features, term, kept);
}

/* Gives new variables to all fields of `value`, which they make up if the constructor is right. */
static void take_apart(Abstraction *a, Symbol constructor, Term value) {
  Smt *smt = a->smt;
  Terms fields = fold_fields(smt, constructor, value);
  EACH (i, fields)
    remember(a, fields.at[i], unknown_like(a, fields.at[i]));
  Terms whole = abstract(a, value);
  Term fits = term_all_equal(smt, whole, construct(a, constructor, fields));
  Term applies = measures_test(a->measures, constructor, whole);
  PUSH(smt->arena, a->facts, term_or(smt, TERMS(term_not(smt, applies), fits)));
}

static bool is_constant_constructor(Smt *smt, Term term) {
  return term_operator(smt, term) == Z3_OP_DT_CONSTRUCTOR && !term_arity(smt, term);
}

static Term equate(Abstraction *a, Term left, Term right) {
  Smt *smt = a->smt;
  Term alike = term_all_equal(smt, abstract(a, left), abstract(a, right));
  if (measures_are_exact(a->measures, term_sort(smt, left)) || is_constant_constructor(smt, left) ||
      is_constant_constructor(smt, right))
    return alike;
  return term_and(smt, TERMS(alike, smt_variable(smt, "same", Z3_mk_bool_sort(smt->z3))));
}

static Terms choose(Abstraction *a, Terms args) {
  Term condition = abstract(a, args.at[0]).at[0];
  Terms first = abstract(a, args.at[1]);
  Terms second = abstract(a, args.at[2]);
  Terms features = {0};
  EACH (i, first)
    PUSH(a->smt->arena, features, Z3_mk_ite(a->smt->z3, condition, first.at[i], second.at[i]));
  return features;
}

/* An application of another theory stays, unless a datatype is involved. */
static Terms abstract_foreign(Abstraction *a, Term term, Terms args) {
  Smt *smt = a->smt;
  if (is_datatype(smt, term) || term_is_binder(smt, term))
    return unknown_like(a, term);
  EACH (i, args) {
    if (is_datatype(smt, args.at[i]))
      return unknown_like(a, term);
    args.at[i] = abstract(a, args.at[i]).at[0];
  }
  return single(smt,
                args.count ? Z3_update_term(smt->z3, term, (unsigned)args.count, args.at) : term);
}

static Terms abstract_anew(Abstraction *a, Term term) {
  Smt *smt = a->smt;
  Terms args = term_args(smt, term);
  Z3_decl_kind op = term_operator(smt, term);
  if (op == Z3_OP_DT_CONSTRUCTOR)
    return construct(a, term_symbol(smt, term), args);
  if (op == Z3_OP_ITE)
    return choose(a, args);
  if (op == Z3_OP_EQ && is_datatype(smt, args.at[0]))
    return single(smt, equate(a, args.at[0], args.at[1]));
  bool tests = op == Z3_OP_DT_IS || op == Z3_OP_DT_RECOGNISER;
  Symbol constructor = tests || op == Z3_OP_DT_ACCESSOR ? constructor_behind(smt, term) : NULL;
  if (!constructor)
    return abstract_foreign(a, term, args);
  if (tests)
    return single(smt, measures_test(a->measures, constructor, abstract(a, args.at[0])));
  take_apart(a, constructor, args.at[0]);
  return abstract(a, term);
}

static Terms abstract(Abstraction *a, Term term) {
  if (!map_get(&a->features, term))
    remember(a, term, abstract_anew(a, term));
  return *(Terms *)map_get(&a->features, term);
}

static Call abstract_call(Abstraction *a, Predicates predicates, Call call) {
  Call result = {.predicate = call.predicate ? predicates.at[call.predicate->index] : NULL};
  EACH (i, call.args)
    APPEND(a->smt->arena, result.args, abstract(a, call.args.at[i]));
  return result;
}

static Clause abstract_clause(Measures *measures, Predicates predicates, const Clause *clause) {
  Smt *smt = measures->smt;
  Abstraction a = {smt, measures, .features.arena = smt->arena};
  Clause result = {.head = abstract_call(&a, predicates, clause->head)};
  EACH (i, clause->body)
    PUSH(smt->arena, result.body, abstract_call(&a, predicates, clause->body.at[i]));
  Term guard = abstract(&a, clause->guard).at[0];
  result.guard = term_and(smt, TERMS(guard, term_and(smt, a.facts)));
  result.variables = term_variables(smt, clause_terms(smt, &result));
  return result;
}

static Terms observe_all(Measures *measures, Terms values) {
  Terms features = {0};
  EACH (i, values)
    APPEND(measures->smt->arena, features, measures_observe(measures, values.at[i]));
  return features;
}

static bool lift(Smt *smt, const void *data, Witness *witness) {
  Notes notes = *(const Notes *)data;
  if (witness->verdict == VERDICT_UNSAT)
    return replay_refutation(smt, &notes.before, witness->refutation);
  Model model = model_empty(smt, notes.before.predicates);
  EACH (i, notes.before.predicates) {
    const Definition *found = &witness->model.predicates[i];
    model.predicates[i].body =
        term_substitute(smt, found->body, found->parameters,
                        observe_all(&notes.measures, model.predicates[i].parameters));
  }
  model.folds = notes.measures.folds;
  witness->model = model;
  return true;
}

static Undo abstract_system(Smt *smt, Horn *horn, bool sums) {
  Notes *notes = NEW(smt->arena, Notes);
  *notes = (Notes){*horn, {smt, sums, .shapes.arena = smt->arena}};
  *horn = (Horn){.functions = horn->functions, .meaning = horn->meaning};
  EACH (i, notes->before.predicates) {
    const Predicate *predicate = notes->before.predicates.at[i];
    Terms features = observe_all(&notes->measures, smt_parameters(smt, predicate->symbol));
    PUSH(smt->arena, horn->predicates, horn_predicate_like(smt, predicate, i, features));
  }
  EACH (i, notes->before.clauses)
    PUSH(smt->arena, horn->clauses,
         abstract_clause(&notes->measures, horn->predicates, &notes->before.clauses.at[i]));
  return (Undo){lift, notes};
}

Undo view_sizes(Smt *smt, Horn *horn) {
  return abstract_system(smt, horn, false);
}

Undo view_sums(Smt *smt, Horn *horn) {
  return abstract_system(smt, horn, true);
}
