#include "solver/engines/horn/lemmas/conjecture.h"

#include "logic/smt/fold.h"

#include <string.h>

enum {
  TESTS = 40,          /* on which every term is evaluated */
  FURTHER_TESTS = 300, /* for a conjecture */
  TEST_SIZE = 4,
  VARIABLES_OF_A_SORT = 3,
  LARGEST_SIZE = 9,
  LARGEST_LITERAL = 5,
  MOST_TERMS = 60000,
  MOST_OPERANDS = 4
};

/* The first term that was found to have these values. */
typedef struct {
  Term term;
  Sort sort;
  bool calls;
  Value values[TESTS];
} Class;
typedef VECTOR(const Class *) Classes;

/* Applies a symbol to its variables. */
typedef struct {
  Term pattern;
  Terms operands;
  const Code *code;
  bool is_call;
} Operator;

typedef struct {
  Term left, right;
} Rule;

/* That a class has the first of its two values, with the tests on which it does. */
typedef struct {
  Term formula;
  uint64_t holds;
  size_t size;
  bool calls;
} Literal;

struct Explorer {
  Smt *smt;
  Evaluator *evaluator;
  Map sorts;
  VECTOR(Operator) operators;
  Classes by_size[LARGEST_SIZE + 1];
  size_t size, terms;
  Map by_values;       /* a hash of them -> Class */
  Map representatives; /* Term -> that of its class */
  VECTOR(Rule) rules;
  VECTOR(Literal) literals;
  Terms clauses; /* of two literals, that were conjectured */
  Terms found;
};

bool conjecture_survives(Evaluator *e, Term formula, bool signs) {
  Smt *smt = e->smt;
  Terms variables = term_variables(smt, TERMS(formula));
  const Code *code = evaluator_compile(e, variables, formula);
  Value *values = NEW_ARRAY(smt->arena, Value, variables.count);
  for (unsigned test = 0; test < FURTHER_TESTS; test++) {
    EACH (i, variables)
      values[i] =
          evaluator_random(e, term_sort(smt, variables.at[i]), 1 + (test % (TEST_SIZE + 1)), signs);
    if (value_is_false(evaluator_run(e, code, values)))
      return false;
  }
  return true;
}

/* Many a function is meant for natural numbers only. */
static bool propose(Explorer *x, Term formula) {
  Smt *smt = x->smt;
  if (!conjecture_survives(x->evaluator, formula, false))
    return false;
  Terms variables = term_variables(smt, TERMS(formula));
  Terms signs = {0};
  EACH (i, variables)
    if (term_sort_kind(smt, variables.at[i]) == Z3_INT_SORT)
      PUSH(smt->arena, signs, Z3_mk_lt(smt->z3, variables.at[i], term_integer(smt, 0)));
  if (signs.count && !conjecture_survives(x->evaluator, formula, true))
    formula = term_or(smt, TERMS(term_or(smt, signs), formula));
  PUSH(smt->arena, x->found, formula);
  return true;
}

/* Instances */

static bool matches(Smt *smt, Term pattern, Term term, Terms *from, Terms *to) {
  if (smt_is_variable(smt, pattern)) {
    EACH (i, *from)
      if (from->at[i] == pattern)
        return to->at[i] == term;
    from->at[from->count++] = pattern;
    to->at[to->count++] = term;
    return term_sort(smt, pattern) == term_sort(smt, term);
  }
  if (term_symbol(smt, pattern) != term_symbol(smt, term))
    return false;
  for (unsigned i = 0; i < term_arity(smt, pattern); i++)
    if (!matches(smt, term_arg(smt, pattern, i), term_arg(smt, term, i), from, to))
      return false;
  return true;
}

/* The `other` side under the substitution that turns the pattern into the term; or NULL. */
static Term instance_of(Smt *smt, Term pattern, Term term, Term other) {
  Terms from = {.at = (Term[3 * LARGEST_SIZE]){0}};
  Terms to = {.at = (Term[3 * LARGEST_SIZE]){0}};
  return matches(smt, pattern, term, &from, &to) ? term_substitute(smt, other, from, to) : NULL;
}

static Term represent(void *explorer, Term term) {
  const Explorer *x = explorer;
  Term representative = map_get(&x->representatives, term);
  return representative ? representative : term;
}

/* Whether an earlier conjecture turns it into a term that is known. */
static bool is_explained(Explorer *x, Term term) {
  EACH (i, x->rules) {
    Term other = instance_of(x->smt, x->rules.at[i].left, term, x->rules.at[i].right);
    other = other ? map_get(&x->representatives, term_rewrite(x->smt, other, represent, x)) : NULL;
    if (other) {
      map_put(&x->representatives, term, other);
      return true;
    }
  }
  return false;
}

/* Implications */

static void relate(Explorer *x, Literal one, Literal other) {
  Smt *smt = x->smt;
  Terms own = term_variables(smt, TERMS(one.formula));
  if (term_except(smt, term_variables(smt, TERMS(other.formula)), own).count)
    return;
  Term clause = term_or(smt, TERMS(one.formula, other.formula));
  Term swapped = term_or(smt, TERMS(other.formula, one.formula));
  EACH (i, x->clauses)
    if (instance_of(smt, x->clauses.at[i], clause, clause) ||
        instance_of(smt, x->clauses.at[i], swapped, clause))
      return;
  if (propose(x, clause))
    PUSH(smt->arena, x->clauses, clause);
}

/* With each literal that is small, and true wherever this one is false. */
static void add_literal(Explorer *x, Literal literal) {
  const uint64_t all = ((uint64_t)1 << TESTS) - 1;
  if (!literal.holds || literal.holds == all)
    return;
  EACH (i, x->literals) {
    Literal other = x->literals.at[i];
    if ((literal.holds | other.holds) == all && literal.holds & other.holds && literal.calls &&
        other.size <= 3)
      relate(x, literal, other);
  }
  PUSH(x->smt->arena, x->literals, literal);
}

static void add_literals(Explorer *x, const Class *class) {
  Smt *smt = x->smt;
  Symbols constructors = fold_constructors(smt, class->sort);
  bool boolean = class->sort == Z3_mk_bool_sort(smt->z3);
  if (x->size > LARGEST_LITERAL || !class->calls ||
      (!boolean && (constructors.count != 2 || Z3_get_arity(smt->z3, constructors.at[0]) ||
                    Z3_get_arity(smt->z3, constructors.at[1]))))
    return;
  Term atom = boolean ? class->term : fold_test(smt, constructors.at[0], class->term);
  Literal both[] = {{atom, 0, x->size, true}, {term_not(smt, atom), 0, x->size, true}};
  for (unsigned i = 0; i < TESTS; i++) {
    Term value = value_as_term(smt, class->values[i], class->sort);
    both[boolean ? term_is_false(smt, value) : term_symbol(smt, value) != constructors.at[0]]
        .holds |= (uint64_t)1 << i;
  }
  add_literal(x, both[0]);
  add_literal(x, both[1]);
}

/* Classes */

static const void *key_of(const Class *class) {
  uintptr_t hash = (uintptr_t) class->sort;
  for (size_t i = 0; i < TESTS; i++)
    hash = (hash * 1000003U) ^ (uintptr_t) class->values[i];
  return (const void *)(hash | 1); /* NOLINT(performance-no-int-to-ptr): it is only a key */
}

static void classify(Explorer *x, Class class) {
  Smt *smt = x->smt;
  const Class *same = map_get(&x->by_values, key_of(&class));
  if (same && same->sort == class.sort &&
      (!(class.calls || same->calls) || propose(x, term_equal(smt, class.term, same->term)))) {
    PUSH(smt->arena, x->rules, (Rule){class.term, same->term});
    map_put(&x->representatives, class.term, same->term);
    return;
  }
  Class *kept = NEW(smt->arena, Class);
  *kept = class;
  if (!same)
    map_put(&x->by_values, key_of(kept), kept);
  map_put(&x->representatives, class.term, class.term);
  PUSH(smt->arena, x->by_size[x->size], kept);
  add_literals(x, kept);
}

static void consider(Explorer *x, const Operator *op, const Class *const *operands) {
  Smt *smt = x->smt;
  Term args[MOST_OPERANDS] = {0};
  Class class = {.sort = term_sort(smt, op->pattern), .calls = op->is_call};
  EACH (k, op->operands) {
    args[k] = operands[k]->term;
    class.calls |= operands[k]->calls;
  }
  class.term = op->operands.count
                   ? Z3_update_term(smt->z3, op->pattern, (unsigned)op->operands.count, args)
                   : op->pattern;
  x->terms++;
  for (size_t i = 0; i < TESTS; i++) {
    Value values[MOST_OPERANDS] = {0};
    EACH (k, op->operands)
      values[k] = operands[k]->values[i];
    if (!(class.values[i] = evaluator_run(x->evaluator, op->code, values)))
      return;
  }
  if (!map_get(&x->by_values, key_of(&class)) || !is_explained(x, class.term))
    classify(x, class);
}

/* Chooses the operands from `place` on, of sizes that add up to `room`. */
static void fill(Explorer *x, const Operator *op, const Class **operands, size_t place,
                 size_t room) {
  if (place == op->operands.count) {
    if (!room)
      consider(x, op, operands);
    return;
  }
  Sort sort = term_sort(x->smt, op->operands.at[place]);
  for (size_t size = place + 1 == op->operands.count ? room : 1; size && size <= room; size++) {
    for (size_t i = 0; i < x->by_size[size].count && x->terms < MOST_TERMS; i++) {
      operands[place] = x->by_size[size].at[i];
      if (operands[place]->sort == sort)
        fill(x, op, operands, place + 1, room - size);
    }
  }
}

/* A general formula is of more use than its instances, and is usually easier to prove. */
static Terms most_general(Smt *smt, Terms formulas) {
  Terms kept = {0};
  EACH (i, formulas) {
    Term formula = formulas.at[i];
    size_t own = term_variables(smt, TERMS(formula)).count;
    bool is_instance = false;
    for (size_t k = 0; k < formulas.count && !is_instance; k++)
      is_instance = k != i && instance_of(smt, formulas.at[k], formula, formula) &&
                    (k < i || term_variables(smt, TERMS(formulas.at[k])).count > own);
    if (!is_instance)
      PUSH(smt->arena, kept, formula);
  }
  return kept;
}

bool explorer_next(Explorer *x, Terms *conjectures) {
  if (x->size == LARGEST_SIZE || x->terms >= MOST_TERMS)
    return false;
  x->size++;
  EACH (i, x->operators)
    fill(x, &x->operators.at[i], (const Class *[MOST_OPERANDS]){0}, 0, x->size - 1);
  *conjectures = most_general(x->smt, x->found);
  x->found = (Terms){0};
  return true;
}

/* The vocabulary */

static void add_sort(Explorer *x, Sort sort);

static void add_operator(Explorer *x, Term pattern, bool is_call) {
  Terms operands = term_args(x->smt, pattern);
  if (operands.count > MOST_OPERANDS)
    return;
  EACH (i, operands)
    add_sort(x, term_sort(x->smt, operands.at[i]));
  add_sort(x, term_sort(x->smt, pattern));
  PUSH(x->smt->arena, x->operators,
       (Operator){pattern, operands, evaluator_compile(x->evaluator, operands, pattern), is_call});
}

static void add_variable(Explorer *x, Sort sort, const char *name) {
  Class class = {smt_variable(x->smt, name, sort), .sort = sort};
  for (unsigned i = 0; i < TESTS; i++)
    if (!(class.values[i] = evaluator_random(x->evaluator, sort, 1 + (i % TEST_SIZE), false)))
      return;
  classify(x, class);
}

static void add_sort(Explorer *x, Sort sort) {
  static const char *const names[VARIABLES_OF_A_SORT] = {"x", "y", "z"};
  Smt *smt = x->smt;
  if (!map_add(&x->sorts, sort))
    return;
  Symbols constructors = fold_constructors(smt, sort);
  bool infinite = Z3_get_sort_kind(smt->z3, sort) == Z3_INT_SORT;
  EACH (i, constructors) {
    infinite |= Z3_get_arity(smt->z3, constructors.at[i]) > 0;
    add_operator(x, term_apply(smt, constructors.at[i], smt_parameters(smt, constructors.at[i])),
                 false);
  }
  for (size_t i = 0; i < (infinite ? VARIABLES_OF_A_SORT : 1); i++)
    add_variable(x, sort, names[i]);
  if (sort == Z3_mk_bool_sort(smt->z3)) {
    add_operator(x, term_true(smt), false);
    add_operator(x, term_false(smt), false);
  }
}

static void add_arithmetic(Explorer *x, Equations functions) {
  Smt *smt = x->smt;
  Sort integers = Z3_mk_int_sort(smt->z3);
  bool counts = false;
  EACH (i, functions) {
    Term call = equation_left_side(smt, &functions.at[i]);
    if (term_sort(smt, call) != integers)
      continue;
    counts = true;
    propose(x, Z3_mk_ge(smt->z3, call, term_integer(smt, 0)));
  }
  if (!counts)
    return;
  add_operator(x, term_integer(smt, 0), false);
  add_operator(x, term_integer(smt, 1), false);
  add_operator(
      x, term_plus(smt, smt_variable(smt, "x", integers), smt_variable(smt, "y", integers)), false);
}

Explorer *explorer_new(Evaluator *evaluator, Equations functions) {
  Smt *smt = evaluator->smt;
  Map empty = {.arena = smt->arena};
  Explorer *x = NEW(smt->arena, Explorer);
  *x = (Explorer){smt, evaluator, empty, .size = 1, .by_values = empty, .representatives = empty};
  EACH (i, functions)
    add_operator(x, equation_left_side(smt, &functions.at[i]), true);
  add_arithmetic(x, functions);
  x->size = 0;
  return x;
}
