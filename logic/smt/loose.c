#include "logic/smt/loose.h"

#include "logic/smt/term.h"

/* A loose binder is `(marker variable ... body)`. The markers are numbered symbols, which no input
 * can spell, between Z3's own and those of smt_variable. */
enum { FIRST_MARKER = 1 << 27 };

Term loose_bind(Smt *smt, LooseKind kind, Terms variables, Term body) {
  bool lambda = kind == LOOSE_LAMBDA;
  if (!variables.count || (!lambda && (term_is_true(smt, body) || term_is_false(smt, body))))
    return body;
  Terms args = {0};
  Arena scratch = {0};
  APPEND(&scratch, args, variables);
  PUSH(&scratch, args, body);
  Sort range = term_sort(smt, body);
  if (lambda)
    range = Z3_mk_array_sort_n(smt->z3, (unsigned)variables.count, term_sorts(smt, variables).at,
                               range);
  Z3_symbol name = Z3_mk_int_symbol(smt->z3, FIRST_MARKER + (int)kind);
  Term binder = term_apply_new(smt, name, args, range);
  arena_release(&scratch);
  return binder;
}

LooseKind loose_kind(Smt *smt, Term term) {
  if (term_arity(smt, term) < 2)
    return LOOSE_NONE;
  Z3_symbol name = Z3_get_decl_name(smt->z3, term_symbol(smt, term));
  if (Z3_get_symbol_kind(smt->z3, name) != Z3_INT_SYMBOL)
    return LOOSE_NONE;
  int kind = Z3_get_symbol_int(smt->z3, name) - FIRST_MARKER;
  return kind > LOOSE_NONE && kind <= LOOSE_LAMBDA ? (LooseKind)kind : LOOSE_NONE;
}

const char *loose_word(Smt *smt, Term binder) {
  static const char *const words[] = {
      [LOOSE_FORALL] = "forall", [LOOSE_EXISTS] = "exists", [LOOSE_LAMBDA] = "lambda"};
  return words[loose_kind(smt, binder)];
}

Terms loose_variables(Smt *smt, Term binder) {
  Terms variables = term_args(smt, binder);
  variables.count--;
  return variables;
}

Term loose_body(Smt *smt, Term binder) {
  return term_arg(smt, binder, term_arity(smt, binder) - 1);
}

/* Both conversions are one walk. What a subterm becomes depends on how many variables are bound
 * around it, and on those that it mentions. So a result is kept by depth, and holds for as long as
 * the innermost of those is in scope. That keeps shared terms shared. */

typedef struct {
  Term variable;
  size_t depth; /* from 1 */
  bool open;
} Bound;

/* A skew heap of the variables that a body mentions, with the innermost on top. */
typedef struct Mention {
  const Bound *bound;
  struct Mention *left, *right;
} Mention;

typedef struct {
  Term term;
  const Bound *innermost; /* of the variables around it that it mentions, or NULL */
} Result;

typedef struct {
  Smt *smt;
  Arena *scratch;
  bool loosening;
  VECTOR(Bound *) scope;
  Map bound_of;        /* variable -> Bound */
  Mention *mentions;   /* of the innermost binder's body, so far */
  VECTOR(Map) results; /* Term -> Result, by depth; at 0, those that mention nothing */
} Conversion;

static Result convert(Conversion *c, Term term);

static Mention *meld(Mention *one, Mention *other) {
  if (!one || !other)
    return one ? one : other;
  if (one->bound->depth < other->bound->depth)
    return meld(other, one);
  *one = (Mention){one->bound, meld(one->right, other), one->left};
  return one;
}

static Result mention(Conversion *c, Result result) {
  if (result.innermost) {
    Mention *one = NEW(c->scratch, Mention);
    one->bound = result.innermost;
    c->mentions = meld(one, c->mentions);
  }
  return result;
}

static const Bound *inner_of(const Bound *one, const Bound *other) {
  return !one || (other && other->depth > one->depth) ? other : one;
}

static Result convert_body(Conversion *c, Terms variables, Term body) {
  Mention *outside = c->mentions;
  c->mentions = NULL;
  EACH (i, variables) {
    Bound *bound = NEW(c->scratch, Bound);
    *bound = (Bound){variables.at[i], c->scope.count + 1, true};
    PUSH(c->scratch, c->scope, bound);
    map_put(&c->bound_of, variables.at[i], bound);
  }
  while (c->results.count <= c->scope.count)
    PUSH(c->scratch, c->results, (Map){.arena = c->scratch});
  body = convert(c, body).term;
  EACH (i, variables)
    c->scope.at[--c->scope.count]->open = false;
  while (c->mentions && !c->mentions->bound->open)
    c->mentions = meld(c->mentions->left, c->mentions->right);
  Result result = {body, c->mentions ? c->mentions->bound : NULL};
  c->mentions = meld(c->mentions, outside);
  return result;
}

static Result loosen_binder(Conversion *c, Term binder) {
  Smt *smt = c->smt;
  LooseKind kind = term_is_exists(smt, binder) ? LOOSE_EXISTS : LOOSE_FORALL;
  Terms variables = smt_variables_like(smt, term_bound_variables(smt, binder));
  Result result = convert_body(c, variables, Z3_get_quantifier_body(smt->z3, binder));
  result.term =
      loose_bind(smt, Z3_is_lambda(smt->z3, binder) ? LOOSE_LAMBDA : kind, variables, result.term);
  return result;
}

static Result loosen_index(Conversion *c, Term index) {
  const Bound *bound = c->scope.at[c->scope.count - 1 - Z3_get_index_value(c->smt->z3, index)];
  return mention(c, (Result){bound->variable, bound});
}

static Result tighten_binder(Conversion *c, Term binder) {
  Smt *smt = c->smt;
  Terms variables = loose_variables(smt, binder);
  Result result = convert_body(c, variables, loose_body(smt, binder));
  unsigned count = (unsigned)variables.count;
  Sorts sorts = term_sorts(smt, variables);
  Z3_symbol *names = NEW_ARRAY(c->scratch, Z3_symbol, count);
  EACH (i, variables)
    names[i] = Z3_get_decl_name(smt->z3, term_symbol(smt, variables.at[i]));
  LooseKind kind = loose_kind(smt, binder);
  result.term = kind == LOOSE_LAMBDA ? Z3_mk_lambda(smt->z3, count, sorts.at, names, result.term)
                                     : Z3_mk_quantifier(smt->z3, kind == LOOSE_FORALL, 1, 0, NULL,
                                                        count, sorts.at, names, result.term);
  return result;
}

static Result tighten_variable(Conversion *c, const Bound *bound) {
  unsigned index = (unsigned)(c->scope.count - bound->depth);
  Term term = Z3_mk_bound(c->smt->z3, index, term_sort(c->smt, bound->variable));
  return mention(c, (Result){term, bound});
}

/* Z3 shifts the indices that it puts under a binder, in the triggers too. */
static Result tighten_within(Conversion *c, Term z3_binder) {
  Terms variables = term_variables(c->smt, TERMS(z3_binder));
  Terms indices = {0};
  const Bound *innermost = NULL;
  EACH (i, variables) {
    Result index = convert(c, variables.at[i]);
    PUSH(c->scratch, indices, index.term);
    innermost = inner_of(innermost, index.innermost);
  }
  return (Result){innermost ? term_substitute(c->smt, z3_binder, variables, indices) : z3_binder,
                  innermost};
}

static Result convert_arguments(Conversion *c, Term term) {
  unsigned arity = term_arity(c->smt, term);
  Term *args = NEW_ARRAY(c->scratch, Term, arity);
  const Bound *innermost = NULL;
  bool changed = false;
  for (unsigned i = 0; i < arity; i++) {
    Term arg = term_arg(c->smt, term, i);
    Result result = convert(c, arg);
    args[i] = result.term;
    changed |= result.term != arg;
    innermost = inner_of(innermost, result.innermost);
  }
  return (Result){changed ? Z3_update_term(c->smt->z3, term, arity, args) : term, innermost};
}

static Result convert_anew(Conversion *c, Term term) {
  Z3_ast_kind kind = Z3_get_ast_kind(c->smt->z3, term);
  if (kind == Z3_QUANTIFIER_AST)
    return c->loosening ? loosen_binder(c, term) : tighten_within(c, term);
  if (kind == Z3_VAR_AST)
    return loosen_index(c, term);
  if (c->loosening)
    return convert_arguments(c, term);
  const Bound *bound = map_get(&c->bound_of, term);
  if (bound)
    return tighten_variable(c, bound);
  return loose_kind(c->smt, term) ? tighten_binder(c, term) : convert_arguments(c, term);
}

/* Of a result that is met again, the innermost variable is all that is news to the open binders:
 * those around that variable were told of the others the first time. */
static Result convert(Conversion *c, Term term) {
  Result *result = map_get(&c->results.at[0], term);
  if (!result)
    result = map_get(&c->results.at[c->scope.count], term);
  if (result && (!result->innermost || result->innermost->open))
    return mention(c, *result);
  result = NEW(c->scratch, Result);
  *result = convert_anew(c, term);
  map_put(&c->results.at[result->innermost ? c->scope.count : 0], term, result);
  return *result;
}

static Term convert_whole(Smt *smt, Term term, bool loosening) {
  Arena scratch = {0};
  Conversion c = {smt, &scratch, loosening, .bound_of.arena = &scratch};
  PUSH(&scratch, c.results, (Map){.arena = &scratch});
  term = convert(&c, term).term;
  arena_release(&scratch);
  return term;
}

Term loose_from_z3(Smt *smt, Term term) {
  return convert_whole(smt, term, true);
}

/* Only outside all binders does a result hold for another call. */
Term loose_to_z3(Smt *smt, Term term, Map *known) {
  unsigned arity = term_arity(smt, term);
  Term result = arity ? map_get(known, term) : term;
  if (result)
    return result;
  if (loose_kind(smt, term)) {
    result = convert_whole(smt, term, false);
  } else {
    Terms args = {0}; /* empty until one changes */
    for (unsigned i = 0; i < arity; i++) {
      Term arg = term_arg(smt, term, i);
      Term tight = loose_to_z3(smt, arg, known);
      if (tight != arg && !args.count)
        args = term_args(smt, term);
      if (tight != arg)
        args.at[i] = tight;
    }
    result = args.count ? Z3_update_term(smt->z3, term, arity, args.at) : term;
  }
  map_put(known, term, result);
  return result;
}
