#include "logic/smt/carry.h"

#include "logic/smt/elements.h"
#include "logic/smt/recipe.h"

/* What the writer puts in the message. The reader does not evaluate it. */
#define GIVEN(carrier, value) ((carrier)->message->arena ? (__typeof__(value)){0} : (value))

void carrier_init(Carrier *c, Smt *smt, Message *message, size_t inherited) {
  *c = (Carrier){smt, message, inherited, .numbers.arena = &c->scratch};
}

void carrier_release(Carrier *c) {
  arena_release(&c->scratch);
}

static bool is_reading(const Carrier *c) {
  return c->message->arena != NULL;
}

static unsigned number(Carrier *c, unsigned value) {
  MESSAGE_VALUE(c->message, value);
  return value;
}

static const char *string(Carrier *c, const char *value) {
  message_string(c->message, &value);
  return value;
}

/* Sharing */

static void *remember(Carrier *c, void *object) {
  PUSH(&c->scratch, c->carried, object);
  if (!is_reading(c)) {
    unsigned *place = NEW(&c->scratch, unsigned);
    *place = (unsigned)c->carried.count;
    map_put(&c->numbers, object, place);
  }
  return object;
}

/* The object, if it has been carried before. Otherwise NULL, and its description must follow. */
static void *recall(Carrier *c, const void *object) {
  const unsigned *known = GIVEN(c, map_get(&c->numbers, object));
  unsigned place = number(c, known ? *known : 0);
  return place ? c->carried.at[place - 1] : NULL;
}

/* Sorts */

static Sort pass_sort(Carrier *c, Sort sort);

static Z3_sort_kind kind_of_sort(Smt *smt, Sort sort) {
  Z3_sort_kind kind = Z3_get_sort_kind(smt->z3, sort);
  if (kind != Z3_ARRAY_SORT)
    return kind;
  Term array = term_apply(smt, smt_symbol(smt, "|array", (Sorts){0}, sort), (Terms){0});
  return term_is_plain_array(smt, array) ? kind : Z3_UNKNOWN_SORT;
}

static Sort describe_sort(Carrier *c, Sort sort) {
  Z3_context z3 = c->smt->z3;
  switch (number(c, GIVEN(c, kind_of_sort(c->smt, sort)))) {
  case Z3_BV_SORT:
    return Z3_mk_bv_sort(z3, number(c, GIVEN(c, Z3_get_bv_sort_size(z3, sort))));
  case Z3_ARRAY_SORT: {
    Sort index = pass_sort(c, GIVEN(c, Z3_get_array_sort_domain(z3, sort)));
    return Z3_mk_array_sort(z3, index, pass_sort(c, GIVEN(c, Z3_get_array_sort_range(z3, sort))));
  }
  case Z3_FLOATING_POINT_SORT: {
    unsigned exponent = number(c, GIVEN(c, Z3_fpa_get_ebits(z3, sort)));
    return Z3_mk_fpa_sort(z3, exponent, number(c, GIVEN(c, Z3_fpa_get_sbits(z3, sort))));
  }
  case Z3_ROUNDING_MODE_SORT:
    return Z3_mk_fpa_rounding_mode_sort(z3);
  case Z3_SEQ_SORT:
    return Z3_mk_seq_sort(z3, pass_sort(c, GIVEN(c, Z3_get_seq_sort_basis(z3, sort))));
  case Z3_RE_SORT:
    return Z3_mk_re_sort(z3, pass_sort(c, GIVEN(c, Z3_get_re_sort_basis(z3, sort))));
  default: /* it came with the context or the input, and so has one address on both sides */
    message_bytes(c->message, &sort, sizeof(Sort));
    return sort;
  }
}

static Sort pass_sort(Carrier *c, Sort sort) {
  Sort known = recall(c, sort);
  return known ? known : remember(c, describe_sort(c, sort));
}

/* Symbols */

typedef enum { CONSTRUCTOR, SELECTOR, ELEMENT, OPERATOR } SymbolKind;

static Symbol pass_symbol(Carrier *c, Symbol symbol);

static SymbolKind kind_of_symbol(Smt *smt, Symbol symbol) {
  if (!Z3_get_arity(smt->z3, symbol) && term_is_element(smt, term_apply(smt, symbol, (Terms){0})))
    return ELEMENT;
  switch (Z3_get_decl_kind(smt->z3, symbol)) {
  case Z3_OP_DT_CONSTRUCTOR:
    return CONSTRUCTOR;
  case Z3_OP_DT_ACCESSOR:
    return SELECTOR;
  default:
    return OPERATOR;
  }
}

static Z3_symbol pass_name(Carrier *c, Z3_symbol name) {
  Z3_context z3 = c->smt->z3;
  if (number(c, GIVEN(c, Z3_get_symbol_kind(z3, name))) == Z3_INT_SYMBOL)
    return Z3_mk_int_symbol(z3, (int)number(c, GIVEN(c, (unsigned)Z3_get_symbol_int(z3, name))));
  return Z3_mk_string_symbol(z3, string(c, GIVEN(c, Z3_get_symbol_string(z3, name))));
}

static Sorts pass_domain(Carrier *c, Symbol symbol) {
  Z3_context z3 = c->smt->z3;
  Sorts domain = {0};
  for (unsigned i = 0, arity = number(c, GIVEN(c, Z3_get_arity(z3, symbol))); i < arity; i++)
    PUSH(&c->scratch, domain, pass_sort(c, GIVEN(c, Z3_get_domain(z3, symbol, i))));
  return domain;
}

static unsigned index_among(Symbol symbol, Symbols symbols) {
  unsigned index = 0;
  while (index < symbols.count && symbols.at[index] != symbol)
    index++;
  return index;
}

static Symbols selectors_of(Smt *smt, Sort sort) {
  Symbols constructors = fold_constructors(smt, sort);
  Symbols selectors = {0};
  EACH (i, constructors)
    for (unsigned k = 0; k < Z3_get_arity(smt->z3, constructors.at[i]); k++)
      PUSH(smt->arena, selectors, term_selector(smt, constructors.at[i], k));
  return selectors;
}

static Symbol pass_member(Carrier *c, Symbol symbol, Symbols symbols) {
  unsigned index = number(c, index_among(symbol, symbols));
  return index < symbols.count ? symbols.at[index] : NULL;
}

static unsigned element_number(Smt *smt, Symbol element) {
  return (unsigned)Z3_get_decl_int_parameter(smt->z3, element, 0);
}

static Symbol pass_element(Carrier *c, Symbol element, Sort sort) {
  Smt *smt = c->smt;
  unsigned wanted = number(c, GIVEN(c, element_number(smt, element)));
  Terms elements = is_reading(c) ? elements_make(smt, sort, wanted + 1) : (Terms){0};
  EACH (i, elements)
    if (element_number(smt, term_symbol(smt, elements.at[i])) == wanted)
      return term_symbol(smt, elements.at[i]);
  return element;
}

static Symbol pass_operator(Carrier *c, Symbol symbol, Sorts domain, Sort range) {
  Recipe recipe = is_reading(c) ? (Recipe){NULL, domain, range, {0}} : recipe_of(c->smt, symbol);
  message_string(c->message, &recipe.text);
  MESSAGE_LENGTH(c->message, recipe.functions);
  EACH (i, recipe.functions)
    symbol_carry(c, &recipe.functions.at[i]);
  if (!recipe.text)
    return NULL;
  return is_reading(c) ? recipe_follow(c->smt, &recipe) : symbol;
}

/* NULL if it cannot be made. */
static Symbol pass_interpreted(Carrier *c, Symbol symbol, Sorts domain, Sort range) {
  Smt *smt = c->smt;
  switch (number(c, GIVEN(c, kind_of_symbol(smt, symbol)))) {
  case CONSTRUCTOR:
    return pass_member(c, symbol, fold_constructors(smt, range));
  case SELECTOR:
    return domain.count ? pass_member(c, symbol, selectors_of(smt, domain.at[0])) : NULL;
  case ELEMENT:
    return pass_element(c, symbol, range);
  default:
    return pass_operator(c, symbol, domain, range);
  }
}

static Symbol describe_symbol(Carrier *c, Symbol symbol) {
  Z3_context z3 = c->smt->z3;
  Z3_symbol name = pass_name(c, GIVEN(c, Z3_get_decl_name(z3, symbol)));
  Sorts domain = pass_domain(c, symbol);
  Sort range = pass_sort(c, GIVEN(c, Z3_get_range(z3, symbol)));
  Symbol uninterpreted = Z3_mk_func_decl(z3, name, (unsigned)domain.count, domain.at, range);
  if (number(c, symbol == uninterpreted))
    return uninterpreted;
  Symbol made = pass_interpreted(c, symbol, domain, range);
  c->lossy |= !made;
  return made ? made : is_reading(c) ? uninterpreted : symbol;
}

static Symbol pass_symbol(Carrier *c, Symbol symbol) {
  Symbol known = recall(c, symbol);
  return known ? known : remember(c, describe_symbol(c, symbol));
}

/* Terms */

typedef enum {
  APPLICATION,
  NUMERAL,
  NEW_VARIABLE,
  BOUND_VARIABLE,
  FORALL,
  EXISTS,
  LAMBDA
} TermKind;

static Term pass_term(Carrier *c, Term term);

static TermKind kind_of_term(Carrier *c, Term term) {
  Smt *smt = c->smt;
  if (term_is_binder(smt, term))
    return Z3_is_lambda(smt->z3, term) ? LAMBDA : term_is_exists(smt, term) ? EXISTS : FORALL;
  if (!term_symbol(smt, term))
    return BOUND_VARIABLE;
  if (term_operator(smt, term) == Z3_OP_ANUM || term_operator(smt, term) == Z3_OP_BNUM)
    return NUMERAL;
  return smt_is_newer_variable(smt, term, c->inherited) ? NEW_VARIABLE : APPLICATION;
}

static Term pass_application(Carrier *c, Term term) {
  Smt *smt = c->smt;
  Symbol symbol = pass_symbol(c, GIVEN(c, term_symbol(smt, term)));
  unsigned arity = number(c, GIVEN(c, term_arity(smt, term)));
  Term *args = NEW_ARRAY(&c->scratch, Term, arity);
  for (unsigned i = 0; i < arity; i++)
    args[i] = pass_term(c, GIVEN(c, term_arg(smt, term, i)));
  if (!is_reading(c))
    return term;
  Term made = Z3_mk_app(smt->z3, symbol, arity, args);
  Sort range = Z3_get_range(smt->z3, symbol);
  c->lossy |= !made;
  return made ? made : smt_variable(smt, "lost", range);
}

static Z3_pattern pass_pattern(Carrier *c, Z3_pattern pattern) {
  Z3_context z3 = c->smt->z3;
  unsigned count = number(c, GIVEN(c, Z3_get_pattern_num_terms(z3, pattern)));
  Term *terms = NEW_ARRAY(&c->scratch, Term, count);
  for (unsigned i = 0; i < count; i++)
    terms[i] = pass_term(c, GIVEN(c, Z3_get_pattern(z3, pattern, i)));
  return Z3_mk_pattern(z3, count, terms);
}

/* Its variables go as terms, since a binder keeps their identity. */
static Term pass_binder(Carrier *c, Term binder, TermKind kind) {
  Smt *smt = c->smt;
  Z3_context z3 = smt->z3;
  Terms variables = is_reading(c) ? (Terms){0} : term_bound_variables(smt, binder);
  terms_carry(c, &variables);
  unsigned count = (unsigned)variables.count;
  Sort *sorts = term_sorts(smt, variables).at;
  Z3_symbol *names = NEW_ARRAY(&c->scratch, Z3_symbol, count);
  EACH (i, variables)
    names[i] = Z3_get_decl_name(z3, term_symbol(smt, variables.at[i]));
  Term body = pass_term(c, GIVEN(c, Z3_get_quantifier_body(z3, binder)));
  if (kind == LAMBDA)
    return is_reading(c) ? Z3_mk_lambda(z3, count, sorts, names, body) : binder;
  unsigned weight = number(c, GIVEN(c, Z3_get_quantifier_weight(z3, binder)));
  unsigned triggers = number(c, GIVEN(c, Z3_get_quantifier_num_patterns(z3, binder)));
  Z3_pattern *patterns = NEW_ARRAY(&c->scratch, Z3_pattern, triggers);
  for (unsigned i = 0; i < triggers; i++)
    patterns[i] = pass_pattern(c, GIVEN(c, Z3_get_quantifier_pattern_ast(z3, binder, i)));
  if (!is_reading(c))
    return binder;
  return Z3_mk_quantifier(z3, kind == FORALL, weight, triggers, patterns, count, sorts, names,
                          body);
}

static Term describe_term(Carrier *c, Term term) {
  Smt *smt = c->smt;
  TermKind kind = number(c, GIVEN(c, kind_of_term(c, term)));
  if (kind == APPLICATION)
    return pass_application(c, term);
  if (kind >= FORALL)
    return pass_binder(c, term, kind);
  Sort sort = pass_sort(c, GIVEN(c, term_sort(smt, term)));
  if (kind == BOUND_VARIABLE)
    return Z3_mk_bound(smt->z3, number(c, GIVEN(c, Z3_get_index_value(smt->z3, term))), sort);
  const char *text = string(c, GIVEN(c, kind == NUMERAL ? Z3_get_numeral_string(smt->z3, term)
                                                        : smt_variable_name(smt, term)));
  if (!is_reading(c))
    return term;
  return kind == NUMERAL ? Z3_mk_numeral(smt->z3, text, sort) : smt_variable(smt, text, sort);
}

static Term pass_term(Carrier *c, Term term) {
  Term known = recall(c, term);
  return known ? known : remember(c, describe_term(c, term));
}

void term_carry(Carrier *c, Term *term) {
  Term given = GIVEN(c, *term);
  *term = number(c, given != NULL) ? pass_term(c, given) : NULL;
}

void terms_carry(Carrier *c, Terms *terms) {
  if (is_reading(c))
    *terms = (Terms){0};
  MESSAGE_LENGTH(c->message, *terms);
  EACH (i, *terms)
    term_carry(c, &terms->at[i]);
}

void symbol_carry(Carrier *c, Symbol *symbol) {
  *symbol = pass_symbol(c, GIVEN(c, *symbol));
}

void symbol_share(Carrier *c, Symbol symbol) {
  remember(c, symbol);
}

void folds_carry(Carrier *c, Folds *folds) {
  Smt *smt = c->smt;
  if (is_reading(c))
    *folds = (Folds){0};
  MESSAGE_LENGTH(c->message, *folds);
  EACH (i, *folds) {
    Fold *fold = &folds->at[i];
    Z3_symbol name = pass_name(c, GIVEN(c, Z3_get_decl_name(smt->z3, fold->symbol)));
    term_carry(c, &fold->parameter);
    Sort sort = term_sort(smt, fold->parameter);
    if (is_reading(c))
      fold->symbol = Z3_mk_rec_func_decl(smt->z3, name, 1, &sort, Z3_mk_int_sort(smt->z3));
    remember(c, fold->symbol);
  }
  EACH (i, *folds) {
    Fold *fold = &folds->at[i];
    term_carry(c, &fold->body);
    if (is_reading(c))
      Z3_add_rec_def(smt->z3, fold->symbol, 1, &fold->parameter, fold->body);
  }
}
