/* Bit-vectors as the integers that they denote in two's complement. Sums wrap around as they do in
 * the machine. What linear arithmetic can't say becomes a new variable, so the new clauses derive
 * at least what the old ones do. */
#include "solver/transform/view/replay.h"
#include "solver/transform/view/view.h"
#include "solver/transform/view/words.h"

/* The translation of one clause. */
typedef struct {
  Smt *smt;
  Map values;  /* Term -> Term */
  Terms facts; /* about the new variables */
} Translation;

static Term translate(Translation *t, Term term);

static bool is_word(Smt *smt, Term term) {
  return term_sort_kind(smt, term) == Z3_BV_SORT;
}

static Term negative(Smt *smt, Term value) {
  return Z3_mk_unary_minus(smt->z3, value);
}

static Term power_of_two(Smt *smt, unsigned exponent) {
  enum { STEP = 62 };
  Term power = term_integer(smt, INT64_C(1) << exponent % STEP);
  for (; exponent >= STEP; exponent -= STEP)
    power = term_simplify(smt, term_times(smt, power, term_integer(smt, INT64_C(1) << STEP)));
  return power;
}

static Term is_within(Smt *smt, Term value, unsigned width) {
  Term half = power_of_two(smt, width - 1);
  return term_and(smt,
                  TERMS(Z3_mk_ge(smt->z3, value, negative(smt, half)),
                        Z3_mk_le(smt->z3, value, term_plus(smt, half, term_integer(smt, -1)))));
}

static Term unknown_like(Translation *t, Term term) {
  Smt *smt = t->smt;
  if (!is_word(smt, term))
    return smt_variable(smt, "any", term_sort(smt, term));
  Term value = smt_variable(smt, "word", Z3_mk_int_sort(smt->z3));
  PUSH(smt->arena, t->facts, is_within(smt, value, term_width(smt, term)));
  return value;
}

static Term unsigned_value(Translation *t, Term word) {
  Smt *smt = t->smt;
  Term value = translate(t, word);
  return Z3_mk_ite(smt->z3, Z3_mk_ge(smt->z3, value, term_integer(smt, 0)), value,
                   term_plus(smt, value, power_of_two(smt, term_width(smt, word))));
}

/* The value of `word`, which is congruent to `sum`. It is unknown after more than one wrap. */
static Term wrap(Translation *t, Term word, Term sum, bool at_most_once) {
  Smt *smt = t->smt;
  unsigned width = term_width(smt, word);
  Term modulus = power_of_two(smt, width);
  Term wrapped =
      Z3_mk_ite(smt->z3, Z3_mk_ge(smt->z3, sum, term_integer(smt, 0)),
                term_plus(smt, sum, negative(smt, modulus)), term_plus(smt, sum, modulus));
  if (!at_most_once)
    wrapped = Z3_mk_ite(smt->z3, is_within(smt, wrapped, width), wrapped, unknown_like(t, word));
  return Z3_mk_ite(smt->z3, is_within(smt, sum, width), sum, wrapped);
}

static bool is_numeral(Smt *smt, Term word) {
  return term_operator(smt, word) == Z3_OP_BNUM;
}

/* Z3 writes a shift to the left as the low bits of a word, followed by zeros. */
static bool is_shift(Smt *smt, Term word) {
  if (term_operator(smt, word) != Z3_OP_CONCAT || term_arity(smt, word) != 2)
    return false;
  Term high = term_arg(smt, word, 0);
  Term low = term_arg(smt, word, 1);
  return low == Z3_mk_int(smt->z3, 0, term_sort(smt, low)) &&
         term_operator(smt, high) == Z3_OP_EXTRACT &&
         Z3_get_decl_int_parameter(smt->z3, term_symbol(smt, high), 1) == 0 &&
         term_width(smt, term_arg(smt, high, 0)) == term_width(smt, word);
}

/* An integer congruent to a multiple of a word; NULL if `word` is no such multiple. */
static Term multiple(Translation *t, Term word) {
  Smt *smt = t->smt;
  Terms args = term_args(smt, word);
  if (term_operator(smt, word) == Z3_OP_BMUL && args.count == 2 && is_numeral(smt, args.at[0]))
    return term_times(smt, translate(t, args.at[0]), translate(t, args.at[1]));
  if (is_shift(smt, word))
    return term_times(smt, power_of_two(smt, term_width(smt, args.at[1])),
                      translate(t, term_arg(smt, args.at[0], 0)));
  return NULL;
}

static Term add(Translation *t, Term word) {
  Smt *smt = t->smt;
  Terms args = term_args(smt, word);
  bool at_most_once = args.count == 2;
  EACH (i, args) {
    Term product = multiple(t, args.at[i]);
    at_most_once &= !product;
    args.at[i] = product ? product : translate(t, args.at[i]);
  }
  return wrap(t, word, Z3_mk_add(smt->z3, (unsigned)args.count, args.at), at_most_once);
}

static Term concatenate(Translation *t, Terms parts) {
  Smt *smt = t->smt;
  Term value = translate(t, parts.at[0]);
  for (size_t i = 1; i < parts.count; i++)
    value = term_plus(smt, term_times(smt, power_of_two(smt, term_width(smt, parts.at[i])), value),
                      unsigned_value(t, parts.at[i]));
  return value;
}

/* The word is split into three fields: above the bits, the bits themselves, and below them. */
static Term extract(Translation *t, Term bits) {
  Smt *smt = t->smt;
  unsigned low = (unsigned)Z3_get_decl_int_parameter(smt->z3, term_symbol(smt, bits), 1);
  unsigned above = low + term_width(smt, bits);
  Term word = term_arg(smt, bits, 0);
  Term value = unknown_like(t, bits);
  Term rest = term_plus(smt, translate(t, word),
                        negative(smt, term_times(smt, power_of_two(smt, low), value)));
  if (above < term_width(smt, word))
    rest = term_plus(smt, rest,
                     term_times(smt, power_of_two(smt, above),
                                smt_variable(smt, "high", Z3_mk_int_sort(smt->z3))));
  PUSH(smt->arena, t->facts, Z3_mk_ge(smt->z3, rest, term_integer(smt, 0)));
  PUSH(smt->arena, t->facts, Z3_mk_lt(smt->z3, rest, power_of_two(smt, low)));
  return value;
}

/* Z3's rewriter has left only these of the comparisons and the linear operations. */
static Term translate_operation(Translation *t, Term term, Terms args) {
  Smt *smt = t->smt;
  switch (term_operator(smt, term)) {
  case Z3_OP_EQ:
    return term_equal(smt, translate(t, args.at[0]), translate(t, args.at[1]));
  case Z3_OP_ITE:
    return Z3_mk_ite(smt->z3, translate(t, args.at[0]), translate(t, args.at[1]),
                     translate(t, args.at[2]));
  case Z3_OP_SLEQ:
    return Z3_mk_le(smt->z3, translate(t, args.at[0]), translate(t, args.at[1]));
  case Z3_OP_ULEQ:
    return Z3_mk_le(smt->z3, unsigned_value(t, args.at[0]), unsigned_value(t, args.at[1]));
  case Z3_OP_BADD:
    return add(t, term);
  case Z3_OP_BNOT:
    return term_plus(smt, negative(smt, translate(t, args.at[0])), term_integer(smt, -1));
  case Z3_OP_CONCAT:
    return concatenate(t, args);
  case Z3_OP_EXTRACT:
    return extract(t, term);
  default:
    return unknown_like(t, term);
  }
}

static Term translate_anew(Translation *t, Term term) {
  Smt *smt = t->smt;
  Terms args = term_args(smt, term);
  if (is_numeral(smt, term))
    return term_simplify(smt, Z3_mk_bv2int(smt->z3, term, true));
  Term product = multiple(t, term);
  if (product)
    return wrap(t, term, product, false);
  bool on_words = is_word(smt, term) || term_is_binder(smt, term);
  EACH (i, args)
    on_words |= is_word(smt, args.at[i]);
  if (on_words)
    return translate_operation(t, term, args);
  EACH (i, args)
    args.at[i] = translate(t, args.at[i]);
  return args.count ? Z3_update_term(smt->z3, term, (unsigned)args.count, args.at) : term;
}

static Term translate(Translation *t, Term term) {
  if (!map_get(&t->values, term))
    map_put(&t->values, term, translate_anew(t, term));
  return map_get(&t->values, term);
}

static Terms translate_all(Translation *t, Terms terms) {
  Terms values = {0};
  EACH (i, terms)
    PUSH(t->smt->arena, values, translate(t, terms.at[i]));
  return values;
}

static Call translate_call(Translation *t, Predicates predicates, Call call) {
  return (Call){call.predicate ? predicates.at[call.predicate->index] : NULL,
                translate_all(t, call.args)};
}

static Clause translate_clause(Smt *smt, Predicates predicates, const Clause *clause) {
  Translation t = {smt, .values.arena = smt->arena};
  Clause result = {.head = translate_call(&t, predicates, clause->head)};
  EACH (i, clause->body)
    PUSH(smt->arena, result.body, translate_call(&t, predicates, clause->body.at[i]));
  Term guard = translate(&t, clause->guard);
  result.guard = term_and(smt, TERMS(guard, term_and(smt, t.facts)));
  result.variables = term_variables(smt, clause_terms(smt, &result));
  return result;
}

static bool lift(Smt *smt, const void *data, Witness *witness) {
  const Horn *before = data;
  if (witness->verdict == VERDICT_UNSAT)
    return replay_refutation(smt, before, witness->refutation);
  Model model = model_empty(smt, before->predicates);
  EACH (i, before->predicates) {
    const Definition *found = &witness->model.predicates[i];
    Term body = words_restore(smt, found->body, found->parameters, model.predicates[i].parameters);
    if (!body)
      return false;
    model.predicates[i].body = term_simplify(smt, body);
  }
  witness->model = model;
  return true;
}

Undo view_integers(Smt *smt, Horn *horn) {
  Horn *before = NEW(smt->arena, Horn);
  *before = *horn;
  *horn = (Horn){.functions = before->functions, .meaning = before->meaning};
  Translation t = {smt, .values.arena = smt->arena};
  EACH (i, before->predicates) {
    const Predicate *predicate = before->predicates.at[i];
    Terms values = translate_all(&t, smt_parameters(smt, predicate->symbol));
    PUSH(smt->arena, horn->predicates, horn_predicate_like(smt, predicate, i, values));
  }
  EACH (i, before->clauses)
    PUSH(smt->arena, horn->clauses,
         translate_clause(smt, horn->predicates, &before->clauses.at[i]));
  return (Undo){lift, before};
}
