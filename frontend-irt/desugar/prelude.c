/* The names that every program starts with. A program may shadow any of them. */
#include "frontend-irt/desugar/desugarer.h"

#include <assert.h>

static const struct {
  const char *name, *parameters, *spelling;
} theory_sorts[] = {
    {"Int", "", "int"},      {"Bool", "", "bool"},    {"String", "", "Str"},
    {"Set", "e", "Set_Set"}, {"Map", "k e", "Map_t"},
};

#define ARITHMETIC "Int -> Int -> Int"
#define ORDER "Int -> Int -> Bool"
#define CONNECTIVE "Bool -> Bool -> Bool"
#define SET_ALGEBRA "Set e -> Set e -> Set e"

/* Inference chooses what `emptyCollection` and `-` stand for. */
static const struct {
  const char *name, *type, *spelling;
  unsigned precedence;
} theory_operators[] = {
    {"true", "Bool", "true", 0},
    {"top", "Bool", "true", 0},
    {"false", "Bool", "false", 0},
    {"bot", "Bool", "false", 0},
    {"not", "Bool -> Bool", "(not %1)", 0},
    {"<=>", CONNECTIVE, "(<=> %1 %2)", 1},
    {"=>", CONNECTIVE, "(=> %1 %2)", 2},
    {"\\/", CONNECTIVE, "(or %1 %2)", 3},
    {"/\\", CONNECTIVE, "(and %1 %2)", 4},
    {"ifThenElse", "Bool -> a -> a -> a", "(if %1 %2 %3)", 0},
    {"==", "a -> a -> Bool", "(= %1 %2)", 5},
    {"/=", "a -> a -> Bool", "(!= %1 %2)", 5},
    {"<", ORDER, "(< %1 %2)", 5},
    {"<=", ORDER, "(<= %1 %2)", 5},
    {">", ORDER, "(> %1 %2)", 5},
    {">=", ORDER, "(>= %1 %2)", 5},
    {"+", ARITHMETIC, "(+ %1 %2)", 7},
    {"-", "a -> a -> a", "(- %1 %2)", 7},
    {"*", ARITHMETIC, "(* %1 %2)", 8},
    {"/", ARITHMETIC, "(/ %1 %2)", 8},
    {"mod", ARITHMETIC, "(mod %1 %2)", 0},
    {"negate", "Int -> Int", "(- %1)", 0},
    {"emptyCollection", "a", "", 0},
    {"emptySet", "Set e", "(Set_empty 0)", 0},
    {"single", "e -> Set e", "(Set_sng %1)", 0},
    {"setPlus", "Set e -> e -> Set e", "(Set_add %2 %1)", 0},
    {"insert", "e -> Set e -> Set e", "(Set_add %1 %2)", 0},
    {"setMinus", "Set e -> e -> Set e", "(Set_dif %1 (Set_sng %2))", 0},
    {"delete", "e -> Set e -> Set e", "(Set_dif %2 (Set_sng %1))", 0},
    {"member", "e -> Set e -> Bool", "(Set_mem %1 %2)", 0},
    {"∈", "e -> Set e -> Bool", "(Set_mem %1 %2)", 6},
    {"∉", "e -> Set e -> Bool", "(not (Set_mem %1 %2))", 6},
    {"setSubset", "Set e -> Set e -> Bool", "(Set_sub %1 %2)", 0},
    {"⊆", "Set e -> Set e -> Bool", "(Set_sub %1 %2)", 6},
    {"union", SET_ALGEBRA, "(Set_cup %1 %2)", 0},
    {"∪", SET_ALGEBRA, "(Set_cup %1 %2)", 7},
    {"intersection", SET_ALGEBRA, "(Set_cap %1 %2)", 0},
    {"∩", SET_ALGEBRA, "(Set_cap %1 %2)", 8},
    {"difference", SET_ALGEBRA, "(Set_dif %1 %2)", 0},
    {"allFalse", "Map k Bool", "(Map_default false)", 0},
    {"allZero", "Map k Int", "(Map_default 0)", 0},
    {"select", "Map k e -> k -> e", "(Map_select %1 %2)", 0},
    {"store", "Map k e -> k -> e -> Map k e", "(Map_store %1 %2 %3)", 0},
};

static const char library[] = "data Unit = Unit\n"
                              "data Maybe a = Nothing | Just a\n"
                              "data List a = Nil | Cons a (List a)\n"
                              "data Tuple2 a b = Tuple2 a b\n"
                              "data Tuple3 a b c = Tuple3 a b c\n"
                              "data Tuple4 a b c d = Tuple4 a b c d\n"
                              "data Tuple5 a b c d e = Tuple5 a b c d e\n"
                              "data Tuple6 a b c d e f = Tuple6 a b c d e f\n"
                              "data Tuple7 a b c d e f g = Tuple7 a b c d e f g\n"
                              "measure len :: List a -> {v:Int | v >= 0}\n"
                              "len [] = 0\n"
                              "len (_:rest) = 1 + len rest\n"
                              "assert as {v:Bool | v} -> ()\n";

/* In a refinement, and so in these signatures, each name is the selector itself. */
static const struct { const char *name, *result; } projections[] = {{"fst", "a"}, {"snd", "b"}};

static void declare_text(Desugarer *d, Scope *scope, Text *text, Declarations *out) {
  const Syntax *items = syntax_parse(d->context, text_string(text), text->length, WHERE_IS_NAME);
  assert(items);
  desugar_declarations(d, scope, items->parts, out);
  text_release(text);
}

static DataType *data_named(Scope scope, const char *name) {
  return scope_find(scope, TYPES, name)->data;
}

static Operator *operator_named(Scope scope, const char *name) {
  return scope_find(scope, VALUES, name)->function;
}

static void declare_theory_sorts(Desugarer *d, Scope *scope, Declarations *out) {
  Text text = {0};
  for (size_t i = 0; i < LENGTH(theory_sorts); i++)
    text_format(&text, "data %s %s\n", theory_sorts[i].name, theory_sorts[i].parameters);
  declare_text(d, scope, &text, out);
  for (size_t i = 0; i < LENGTH(theory_sorts); i++) {
    DataType *data = data_named(*scope, theory_sorts[i].name);
    data->spelling = theory_sorts[i].spelling;
    EACH (k, data->parameters)
      data->parameters.at[k]->refined = false;
  }
}

static void declare_theory_operators(Desugarer *d, Scope *scope, Declarations *out) {
  Text text = {0};
  for (size_t i = 0; i < LENGTH(theory_operators); i++)
    text_format(&text,
                theory_operators[i].precedence ? "measure (%s) :: %s\n" : "measure %s :: %s\n",
                theory_operators[i].name, theory_operators[i].type);
  declare_text(d, scope, &text, out);
  for (size_t i = 0; i < LENGTH(theory_operators); i++) {
    Operator *function = operator_named(*scope, theory_operators[i].name);
    function->spelling = theory_operators[i].spelling;
    function->precedence = theory_operators[i].precedence;
  }
  operator_named(*scope, "/")->divides = operator_named(*scope, "mod")->divides = true;
}

static void declare_projections(Desugarer *d, Scope *scope, Declarations *out) {
  const Constructor *pair = scope_find(*scope, VALUES, "Tuple2")->constructor;
  for (size_t i = 0; i < LENGTH(projections); i++) {
    const char *name = projections[i].name;
    Meaning meaning = {MEANS_OPERATOR, .function = pair->selectors[i]};
    meaning.function->name = name;
    *scope = scope_with(d->arena, *scope, VALUES, name, meaning);
    Text text = {0};
    text_format(&text, "%s as rforall a b. p:(a, b) -> {v:%s | v = %s p}\n", name,
                projections[i].result, name);
    declare_text(d, scope, &text, out);
    meaning.kind = MEANS_VARIABLE;
    meaning.variable = LAST(*out).variable;
    *scope = scope_with(d->arena, *scope, VALUES, name, meaning);
  }
}

static Builtins find_builtins(Arena *arena, Scope scope) {
  return (Builtins){
      .integer = sort_data(arena, data_named(scope, "Int"), (Sorts){0}),
      .boolean = sort_data(arena, data_named(scope, "Bool"), (Sorts){0}),
      .string = sort_data(arena, data_named(scope, "String"), (Sorts){0}),
      .set = data_named(scope, "Set"),
      .map = data_named(scope, "Map"),
      .conjunction = operator_named(scope, "/\\"),
      .disjunction = operator_named(scope, "\\/"),
      .implication = operator_named(scope, "=>"),
      .equivalence = operator_named(scope, "<=>"),
      .negation = operator_named(scope, "not"),
      .conditional = operator_named(scope, "ifThenElse"),
      .equal = operator_named(scope, "=="),
      .unequal = operator_named(scope, "/="),
      .at_most = operator_named(scope, "<="),
      .minus = operator_named(scope, "-"),
      .set_difference = operator_named(scope, "difference"),
      .empty_collection = operator_named(scope, "emptyCollection"),
      .empty_set = operator_named(scope, "emptySet"),
      .empty_boolean_map = operator_named(scope, "allFalse"),
      .empty_integer_map = operator_named(scope, "allZero"),
  };
}

void desugar_prelude(Desugarer *d, Declarations *out) {
  Scope scope = {0};
  declare_theory_sorts(d, &scope, out);
  declare_theory_operators(d, &scope, out);
  d->builtins = find_builtins(d->arena, scope);
  Text text = {0};
  text_add(&text, library);
  declare_text(d, &scope, &text, out);
  declare_projections(d, &scope, out);
  assert(!d->context->error.message);
  EACH (i, *out)
    if (out->at[i].function)
      out->at[i].function->mentioned = false;
  d->prelude = scope;
}
