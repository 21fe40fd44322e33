/* The sorts of declarations, and of the refinements in their signatures. */
#include "frontend-irt/infer/inferrer.h"

static void check_terms(Inferrer *in, Terms terms, Sort *self, Sort *expected) {
  in->self = self;
  EACH (i, terms)
    check_sort(in, terms.at[i], expected);
  in->self = NULL;
}

/* Every type within `type`, in the order of the text. */
static void add_types(Arena *arena, Type *type, Types *types) {
  if (type->domain)
    add_types(arena, type->domain, types);
  EACH (i, type->arguments)
    add_types(arena, type->arguments.at[i], types);
  if (type->body)
    add_types(arena, type->body, types);
  PUSH(arena, *types, type);
}

static Types types_within(Arena *arena, Type *type) {
  Types types = {0};
  add_types(arena, type, &types);
  return types;
}

/* Those of ghosts included. Variables are among them too. */
static Sorts leaves_of(Arena *arena, Type *type) {
  Types types = types_within(arena, type);
  Sorts leaves = {0};
  EACH (i, types)
    if (types.at[i]->sort)
      sort_leaves(arena, types.at[i]->sort, &leaves);
  return leaves;
}

static void lower_holes(Arena *arena, Type *type, unsigned level) {
  Sorts leaves = leaves_of(arena, type);
  EACH (i, leaves)
    if (leaves.at[i]->level > level)
      leaves.at[i]->level = level;
}

/* Its holes get the level that its definition is checked at. */
static void check_signature(Inferrer *in, Type *signature) {
  in->level++;
  lower_holes(in->arena, signature, in->level);
  Types types = types_within(in->arena, signature);
  EACH (i, types)
    if (types.at[i]->refinement.count)
      check_terms(in, types.at[i]->refinement, type_sort(in->arena, types.at[i]),
                  in->builtins->boolean);
  in->level--;
}

static bool can_be(Inferrer *in, Sort *sort, Sort *wanted) {
  return sort_unify(in->arena, sort, wanted) == UNIFIED;
}

static Operator *subtraction_of(Inferrer *in, Sort *sort) {
  if (sort->data == in->builtins->set)
    return in->builtins->set_difference;
  return can_be(in, sort, in->builtins->integer) ? in->builtins->minus : NULL;
}

static Operator *empty_collection_of(Inferrer *in, Sort *sort) {
  const Builtins *b = in->builtins;
  if (sort->data != b->map) {
    Sorts element = {0};
    PUSH(in->arena, element, sort_hole(in->arena, ANY_LEVEL));
    return can_be(in, sort, sort_data(in->arena, b->set, element)) ? b->empty_set : NULL;
  }
  if (can_be(in, sort->parts.at[1], b->boolean))
    return b->empty_boolean_map;
  return can_be(in, sort->parts.at[1], b->integer) ? b->empty_integer_map : NULL;
}

static void decide_overloads(Inferrer *in, const Operator *overloaded,
                             Operator *(*meaning_at)(Inferrer *, Sort *), const char *complaint) {
  EACH (i, in->overloaded) {
    Expr *use = in->overloaded.at[i];
    if (use->function == overloaded && !(use->function = meaning_at(in, sort_head(use->sort))))
      REPORT(in->context, use->position, "%s, not '%s'", complaint,
             sort_show(in->arena, use->sort));
  }
}

/* Where nothing says otherwise, `{}` is a set and `-` is on integers; in that order. */
static void decide_all_overloads(Inferrer *in) {
  decide_overloads(in, in->builtins->empty_collection, empty_collection_of,
                   "'{}' is a set, or a map to Bool or Int");
  decide_overloads(in, in->builtins->minus, subtraction_of, "'-' is for integers and sets");
  in->overloaded.count = 0;
}

static void generalize(Inferrer *in, Type *signature) {
  decide_all_overloads(in);
  Sorts leaves = leaves_of(in->arena, signature);
  EACH (i, leaves) {
    Sort *leaf = leaves.at[i];
    if (leaf->kind == SORT_HOLE && !leaf->filling && leaf->level > 0) {
      TypeVariable *variable = NEW(in->arena, TypeVariable);
      variable->name = arena_format(in->arena, "t%zu", signature->bound.count + 1);
      leaf->filling = sort_variable(in->arena, variable);
      PUSH(in->arena, signature->bound, variable);
    }
  }
}

static void finish_signature(Inferrer *in, Variable *variable) {
  if (!in->level && !variable->mentioned && !variable->lacks_signature)
    generalize(in, variable->type);
  lower_holes(in->arena, variable->type, in->level);
  variable->sort = type_sort(in->arena, variable->type);
}

static void infer_definition(Inferrer *in, Variable *variable, Expr *body) {
  if (!variable->type) {
    variable->sort = infer_sort(in, body);
    return;
  }
  check_generic(in, body, variable->type->bound, type_sort(in->arena, variable->type->body));
  finish_signature(in, variable);
}

static void check_measure_cases(Inferrer *in, const Operator *measure) {
  Sort *sort = type_sort(in->arena, measure->type->body);
  const DataType *data = sort->parts.at[0]->data;
  in->level++;
  EACH (i, data->constructors) {
    MeasureCase *entry = &measure->cases[i];
    check_pattern(in, entry->pattern, sort->parts.at[0]);
    check_terms(in, EXPRS(in->arena, entry->body), sort->parts.at[1], sort->parts.at[1]);
  }
  if (measure->code)
    check_sort(in, measure->code, sort);
  in->level--;
}

static void infer_declaration(Inferrer *in, Declaration declaration) {
  switch (declaration.kind) {
  case DECLARE_SIGNATURE:
    check_signature(in, declaration.variable->type);
    declaration.variable->sort = type_sort(in->arena, declaration.variable->type);
    break;
  case DECLARE_ASSUMPTION:
    check_signature(in, declaration.variable->type);
    finish_signature(in, declaration.variable);
    break;
  case DECLARE_DEFINITION:
    infer_definition(in, declaration.variable, declaration.body);
    break;
  case DECLARE_MEASURE:
    check_signature(in, declaration.function->type);
    if (declaration.function->cases)
      check_measure_cases(in, declaration.function);
    generalize(in, declaration.function->type);
    break;
  case DECLARE_CONSTRUCTOR:
    check_signature(in, declaration.function->type);
    lower_holes(in->arena, declaration.function->type, 0);
    break;
  }
}

void infer_declarations(Inferrer *in, Declarations declarations) {
  EACH (i, declarations)
    infer_declaration(in, declarations.at[i]);
}

void infer_program(Context *context, Program *program) {
  Inferrer in = {context, context->arena, .builtins = &program->builtins};
  for (size_t i = 0; i < program->declarations.count && !context->error.message; i++)
    infer_declaration(&in, program->declarations.at[i]);
  decide_all_overloads(&in);
}
