#include "logic/smt/recipe.h"

#include "support/text.h"

static Symbol argument(Smt *smt, const Recipe *recipe, size_t index) {
  const char *name = arena_format(smt->arena, "a%zu", index);
  return smt_symbol(smt, name, (Sorts){0}, recipe->domain.at[index]);
}

static Term parse(Smt *smt, const Recipe *recipe) {
  Z3_context z3 = smt->z3;
  Sort range = recipe->range;
  Symbols symbols = {0};
  PUSH(smt->arena, symbols,
       smt_symbol(smt, "holds", (Sorts){.at = &range, .count = 1}, Z3_mk_bool_sort(z3)));
  EACH (i, recipe->domain)
    PUSH(smt->arena, symbols, argument(smt, recipe, i));
  VECTOR(Z3_symbol) names = {0};
  EACH (i, symbols)
    PUSH(smt->arena, names, Z3_get_decl_name(z3, symbols.at[i]));
  APPEND(smt->arena, symbols, recipe->functions);
  EACH (i, recipe->functions)
    PUSH(smt->arena, names, Z3_mk_string_symbol(z3, arena_format(smt->arena, "f%zu", i)));
  Z3_ast_vector parsed =
      Z3_parse_smtlib2_string(z3, arena_format(smt->arena, "(assert (holds %s))", recipe->text), 1,
                              (Z3_symbol[]){Z3_mk_string_symbol(z3, "R")}, &range,
                              (unsigned)names.count, names.at, symbols.at);
  if (smt_error(smt))
    return NULL;
  Z3_ast_vector_inc_ref(z3, parsed);
  Term read = Z3_ast_vector_get(z3, parsed, 0);
  read = term_apply(smt, symbols.at[0], term_args(smt, read)); /* to outlive the vector */
  Z3_ast_vector_dec_ref(z3, parsed);
  return term_arg(smt, read, 0);
}

Symbol recipe_follow(Smt *smt, const Recipe *recipe) {
  Term term = parse(smt, recipe);
  if (term && !recipe->domain.count && term_arity(smt, term))
    term = term_simplify(smt, term); /* a value that is spelled with operators */
  return term ? term_symbol(smt, term) : NULL;
}

static const char *as_printed(Smt *smt, Symbol symbol, const Recipe *recipe) {
  Terms args = {0};
  EACH (i, recipe->domain)
    PUSH(smt->arena, args, term_apply(smt, argument(smt, recipe, i), (Terms){0}));
  return arena_format(smt->arena, "%s", Z3_ast_to_string(smt->z3, term_apply(smt, symbol, args)));
}

/* Z3 prints the input's sorts and functions by names that its parser has not been told of. */
static const char *with_aliases(Smt *smt, Symbol symbol, const Recipe *recipe) {
  Text text = {0};
  text_format(&text, "%s(%s %s", recipe->domain.count ? "(" : "",
              recipe->functions.count ? "_" : "as", smt_symbol_name(smt, symbol));
  EACH (i, recipe->functions)
    text_format(&text, " f%zu", i);
  text_add(&text, recipe->functions.count ? ")" : " R)");
  EACH (i, recipe->domain)
    text_format(&text, " a%zu", i);
  const char *spelling =
      arena_format(smt->arena, "%s%s", text_string(&text), recipe->domain.count ? ")" : "");
  text_release(&text);
  return spelling;
}

static Recipe ingredients_of(Smt *smt, Symbol symbol) {
  Z3_context z3 = smt->z3;
  Recipe recipe = {.range = Z3_get_range(z3, symbol)};
  for (unsigned i = 0; i < Z3_get_domain_size(z3, symbol); i++)
    PUSH(smt->arena, recipe.domain, Z3_get_domain(z3, symbol, i));
  /* Z3 4.8.12 aborts when it is asked about the parameters of some values. */
  bool is_value = !recipe.domain.count && Z3_get_decl_kind(z3, symbol) != Z3_OP_AS_ARRAY;
  for (unsigned i = 0; !is_value && i < Z3_get_decl_num_parameters(z3, symbol); i++)
    if (Z3_get_decl_parameter_kind(z3, symbol, i) == Z3_PARAMETER_FUNC_DECL)
      PUSH(smt->arena, recipe.functions, Z3_get_decl_func_decl_parameter(z3, symbol, i));
  return recipe;
}

/* Z3 makes a new symbol for each mention of an irrational number. */
static bool gives(Smt *smt, const Recipe *recipe, Symbol symbol) {
  Symbol made = recipe_follow(smt, recipe);
  return made && (made == symbol || Z3_get_decl_kind(smt->z3, symbol) == Z3_OP_AGNUM);
}

Recipe recipe_of(Smt *smt, Symbol symbol) {
  Recipe recipe = ingredients_of(smt, symbol);
  recipe.text = as_printed(smt, symbol, &recipe);
  if (gives(smt, &recipe, symbol))
    return recipe;
  recipe.text = with_aliases(smt, symbol, &recipe);
  if (!gives(smt, &recipe, symbol))
    recipe.text = NULL;
  return recipe;
}
