#include "solver/engines/horn/lemmas/evaluate.h"

#include "logic/smt/fold.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ARGUMENTS = 12, FUEL = 5000, DEEPEST = 400, FIRST_CAPACITY = 1024 };

/* A value; or a call, with its result. */
struct Cell {
  Symbol symbol; /* NULL for a number */
  int64_t number;
  Value result;
  Cell *next;
  size_t hash;
  unsigned arity;
  Value args[];
};

struct Code {
  Z3_decl_kind op; /* Z3_OP_INTERNAL for a variable */
  Symbol symbol;   /* for a selector or a test, the constructor */
  size_t index;    /* of the variable, or of the field */
  Value constant;
  const Code *callee;
  VECTOR(const Code *) args;
};

/* Cells */

static void grow(Evaluator *e) {
  size_t capacity = e->capacity ? 4 * e->capacity : FIRST_CAPACITY;
  Cell **table = NEW_ARRAY(e->smt->arena, Cell *, capacity);
  for (size_t i = 0; i < e->capacity; i++) {
    for (Cell *cell = e->table[i], *next = NULL; cell; cell = next) {
      next = cell->next;
      cell->next = table[cell->hash % capacity];
      table[cell->hash % capacity] = cell;
    }
  }
  e->table = table;
  e->capacity = capacity;
}

static uint64_t mix(uint64_t state, uint64_t word) {
  state = (state ^ word) * 0x9E3779B97F4A7C15U;
  return state ^ state >> 29;
}

static Cell *intern(Evaluator *e, Symbol symbol, int64_t number, const Value *args, size_t arity) {
  size_t hash = mix(mix(1, (uintptr_t)symbol), (uint64_t)number);
  for (size_t i = 0; i < arity; i++)
    hash = mix(hash, args[i]->hash);
  if (e->count >= e->capacity)
    grow(e);
  Cell **bucket = &e->table[hash % e->capacity];
  for (Cell *cell = *bucket; cell; cell = cell->next)
    if (cell->hash == hash && cell->symbol == symbol && cell->number == number &&
        (!arity || !memcmp((void *)cell->args, (const void *)args, arity * sizeof(Value))))
      return cell;
  Cell *cell = arena_alloc(e->smt->arena, 1, sizeof(Cell) + (arity * sizeof(Value)));
  *cell = (Cell){symbol, number, .next = *bucket, .hash = hash, .arity = (unsigned)arity};
  for (size_t i = 0; i < arity; i++)
    cell->args[i] = args[i];
  e->count++;
  return *bucket = cell;
}

static Value number(Evaluator *e, int64_t n) {
  return n > INT32_MAX || n < INT32_MIN ? NULL : intern(e, NULL, n, NULL, 0);
}

bool value_is_true(Value value) {
  return value && value->number;
}

bool value_is_false(Value value) {
  return value && !value->number;
}

Term value_as_term(Smt *smt, Value value, Sort sort) {
  if (sort == Z3_mk_bool_sort(smt->z3))
    return value->number ? term_true(smt) : term_false(smt);
  if (!value->symbol)
    return term_integer(smt, value->number);
  Terms fields = {0};
  for (unsigned i = 0; i < value->arity; i++)
    PUSH(smt->arena, fields,
         value_as_term(smt, value->args[i], Z3_get_domain(smt->z3, value->symbol, i)));
  return term_apply(smt, value->symbol, fields);
}

/* Compiling */

static void find_constructor(Smt *smt, Term term, Code *code) {
  Term value = term_arg(smt, term, 0);
  Symbols constructors = fold_constructors(smt, term_sort(smt, value));
  EACH (i, constructors) {
    Terms fields = fold_fields(smt, constructors.at[i], value);
    EACH (k, fields)
      code->index = fields.at[k] == term ? k : code->index;
    Term built = term_apply(smt, constructors.at[i], fields);
    if (code->op == Z3_OP_DT_ACCESSOR
            ? term_among(smt, fields, TERMS(term)).count > 0
            : term_is_true(
                  smt, term_simplify(smt, term_apply(smt, term_symbol(smt, term), TERMS(built)))))
      code->symbol = constructors.at[i];
  }
}

static const Code *compile(Evaluator *e, Map *done, Term term) {
  Smt *smt = e->smt;
  Code *code = map_get(done, term);
  if (code)
    return code;
  map_put(done, term, code = NEW(smt->arena, Code));
  *code = (Code){term_operator(smt, term), .symbol = term_symbol(smt, term)};
  int n = 0;
  if (code->op == Z3_OP_TRUE || code->op == Z3_OP_FALSE)
    code->constant = number(e, code->op == Z3_OP_TRUE);
  else if (code->op == Z3_OP_ANUM && term_sort_kind(smt, term) == Z3_INT_SORT &&
           Z3_get_numeral_int(smt->z3, term, &n))
    code->constant = number(e, n);
  else if (code->op == Z3_OP_DT_ACCESSOR || code->op == Z3_OP_DT_IS ||
           code->op == Z3_OP_DT_RECOGNISER)
    find_constructor(smt, term, code);
  else if (code->op == Z3_OP_UNINTERPRETED)
    code->callee = map_get(&e->functions, code->symbol);
  else if (code->op == Z3_OP_INTERNAL)
    code->op = Z3_OP_UNINTERPRETED;
  for (unsigned i = 0; i < term_arity(smt, term); i++)
    PUSH(smt->arena, code->args, compile(e, done, term_arg(smt, term, i)));
  return code;
}

const Code *evaluator_compile(Evaluator *e, Terms variables, Term term) {
  Arena scratch = {0};
  Map done = {.arena = &scratch};
  Code *codes = NEW_ARRAY(e->smt->arena, Code, variables.count);
  EACH (i, variables) {
    codes[i] = (Code){Z3_OP_INTERNAL, .index = i};
    map_put(&done, variables.at[i], &codes[i]);
  }
  const Code *code = compile(e, &done, term);
  arena_release(&scratch);
  return code;
}

void evaluator_init(Evaluator *e, Smt *smt, Equations functions) {
  *e = (Evaluator){smt, {.arena = smt->arena}, .seed = smt->seed};
  Code *bodies = NEW_ARRAY(smt->arena, Code, functions.count);
  EACH (i, functions)
    map_put(&e->functions, functions.at[i].symbol, &bodies[i]);
  EACH (i, functions)
    bodies[i] = *evaluator_compile(e, functions.at[i].parameters, functions.at[i].body);
}

/* Running */

static Value run(Evaluator *e, const Code *code, const Value *values);

/* One part can decide it, even if another is undefined. */
static Value connect(Evaluator *e, const Code *code, const Value *values) {
  bool deciding = code->op != Z3_OP_AND;
  bool defined = true;
  EACH (i, code->args) {
    Value part = run(e, code->args.at[i], values);
    bool premise = code->op == Z3_OP_IMPLIES && i + 1 < code->args.count;
    if (part && (value_is_true(part) != premise) == deciding)
      return number(e, deciding);
    defined &= part != NULL;
  }
  return defined ? number(e, !deciding) : NULL;
}

static Value call(Evaluator *e, const Code *code, const Value *args) {
  Cell *cell = intern(e, code->symbol, 0, args, code->args.count);
  if (!cell->result && code->callee && e->depth < DEEPEST) {
    e->depth++;
    cell->result = run(e, code->callee, args);
    e->depth--;
  }
  return cell->result;
}

static Value calculate(Evaluator *e, Z3_decl_kind op, Value left, Value right) {
  int64_t a = left->number;
  int64_t b = right->number;
  int64_t rest = b ? ((a % b) + llabs(b)) % llabs(b) : 0;
  switch (op) {
  case Z3_OP_EQ:
    return number(e, left == right);
  case Z3_OP_DISTINCT:
  case Z3_OP_XOR:
    return number(e, left != right);
  case Z3_OP_LE:
    return number(e, a <= b);
  case Z3_OP_GE:
    return number(e, a >= b);
  case Z3_OP_LT:
    return number(e, a < b);
  case Z3_OP_GT:
    return number(e, a > b);
  case Z3_OP_ADD:
    return number(e, a + b);
  case Z3_OP_SUB:
    return number(e, a - b);
  case Z3_OP_MUL:
    return number(e, a * b);
  case Z3_OP_IDIV:
    return b ? number(e, (a - rest) / b) : NULL;
  case Z3_OP_MOD:
    return b ? number(e, rest) : NULL;
  default:
    return NULL;
  }
}

static Value apply(Evaluator *e, const Code *code, const Value *args) {
  if (code->op == Z3_OP_UNINTERPRETED)
    return call(e, code, args);
  if (code->op == Z3_OP_DT_CONSTRUCTOR)
    return intern(e, code->symbol, 0, args, code->args.count);
  if (!code->args.count)
    return NULL;
  if (code->op == Z3_OP_DT_ACCESSOR)
    return args[0]->symbol == code->symbol ? args[0]->args[code->index] : NULL;
  if (code->op == Z3_OP_DT_IS || code->op == Z3_OP_DT_RECOGNISER)
    return number(e, args[0]->symbol == code->symbol);
  if (code->op == Z3_OP_NOT || code->op == Z3_OP_UMINUS)
    return number(e, (code->op == Z3_OP_NOT) - args[0]->number);
  bool chains = code->op >= Z3_OP_ADD && code->op <= Z3_OP_MUL;
  Value result = chains || code->args.count == 2 ? args[0] : NULL;
  for (size_t i = 1; result && i < code->args.count; i++)
    result = calculate(e, code->op, result, args[i]);
  return result;
}

static Value run(Evaluator *e, const Code *code, const Value *values) {
  if (code->op == Z3_OP_INTERNAL || code->constant)
    return code->constant ? code->constant : values[code->index];
  if (!e->fuel)
    return NULL;
  e->fuel--;
  if (code->op == Z3_OP_AND || code->op == Z3_OP_OR || code->op == Z3_OP_IMPLIES)
    return connect(e, code, values);
  if (code->op == Z3_OP_ITE) {
    Value test = run(e, code->args.at[0], values);
    return test ? run(e, code->args.at[test->number ? 1 : 2], values) : NULL;
  }
  Value args[MOST_ARGUMENTS] = {0};
  EACH (i, code->args)
    if (i == MOST_ARGUMENTS || !(args[i] = run(e, code->args.at[i], values)))
      return NULL;
  return apply(e, code, args);
}

Value evaluator_run(Evaluator *e, const Code *code, const Value *values) {
  e->fuel = (size_t)FUEL * 10;
  return run(e, code, values);
}

/* Random values */

static unsigned below(Evaluator *e, size_t limit) {
  return (unsigned)((mix(mix(0, ++e->seed), 1) >> 16) % limit);
}

static unsigned datatypes_in(Smt *smt, Symbol constructor, Sort only) {
  unsigned count = 0;
  for (unsigned i = 0; i < Z3_get_arity(smt->z3, constructor); i++) {
    Sort field = Z3_get_domain(smt->z3, constructor, i);
    count += only ? field == only : Z3_get_sort_kind(smt->z3, field) == Z3_DATATYPE_SORT;
  }
  return count;
}

/* While there is room it is a recursive one, if there is any; and then a simplest one. */
static Symbol random_constructor(Evaluator *e, Sort sort, unsigned size) {
  Z3_context z3 = e->smt->z3;
  Symbol chosen = NULL;
  unsigned best = 0;
  unsigned ties = 0;
  for (unsigned i = 0; i < Z3_get_datatype_sort_num_constructors(z3, sort); i++) {
    Symbol constructor = Z3_get_datatype_sort_constructor(z3, sort, i);
    unsigned own = datatypes_in(e->smt, constructor, sort);
    unsigned cost = size ? !own : own;
    if (e->depth > MOST_ARGUMENTS)
      cost += datatypes_in(e->smt, constructor, NULL);
    ties = !chosen || cost < best ? 1 : ties + (cost == best);
    if (ties == 1 ? !chosen || cost < best : cost == best && !below(e, ties)) {
      chosen = constructor;
      best = cost;
    }
  }
  return chosen;
}

static Value random_value(Evaluator *e, Sort sort, unsigned size, unsigned spread, bool signs) {
  Z3_sort_kind kind = Z3_get_sort_kind(e->smt->z3, sort);
  if (kind == Z3_BOOL_SORT)
    return number(e, below(e, 2));
  if (kind == Z3_INT_SORT)
    return number(e, signs && !below(e, 3) ? -(int64_t)size - 1 : size);
  if (kind != Z3_DATATYPE_SORT || e->depth > DEEPEST || !e->fuel--)
    return NULL;
  Symbol constructor = random_constructor(e, sort, size);
  unsigned arity = Z3_get_arity(e->smt->z3, constructor);
  unsigned branches = datatypes_in(e->smt, constructor, sort);
  unsigned room = size ? size - 1 : 0;
  Value fields[MOST_ARGUMENTS] = {0};
  for (unsigned i = 0; i < arity; i++) {
    Sort field = Z3_get_domain(e->smt->z3, constructor, i);
    unsigned share = below(e, spread + 1);
    if (field == sort) {
      share = --branches ? below(e, room + 1) : room;
      room -= share;
    }
    e->depth++;
    Value value = random_value(e, field, share, field == sort ? spread : spread / 2, signs);
    e->depth--;
    if (i == MOST_ARGUMENTS || !(fields[i] = value))
      return NULL;
  }
  return intern(e, constructor, 0, fields, arity);
}

Value evaluator_random(Evaluator *e, Sort sort, unsigned size, bool signs) {
  e->fuel = FUEL;
  return random_value(e, sort, below(e, size + 1), size, signs);
}
