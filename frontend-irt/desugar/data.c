/* `data` declarations: the types of their constructors, the functions by which the logic takes
 * values apart, and the variance of their parameters. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

TypeVariable *new_type_variable(Desugarer *d, Scope *scope, const char *name, bool refined) {
  TypeVariable *variable = NEW(d->arena, TypeVariable);
  *variable = (TypeVariable){name, .refined = refined};
  *scope = scope_with(d->arena, *scope, TYPES, name,
                      (Meaning){MEANS_TYPE_VARIABLE, .type_variable = variable});
  return variable;
}

/* Whether a name has a meaning that does not come from the prelude. */
static bool is_taken(const Desugarer *d, Scope scope, Namespace space, const Syntax *name) {
  return scope_find(scope, space, name->text) != scope_find(d->prelude, space, name->text);
}

void require_new_type(Desugarer *d, Scope scope, const Syntax *name) {
  const Meaning *old = scope_find(scope, TYPES, name->text);
  if (is_taken(d, scope, TYPES, name) || (old && old->data && old->data->spelling))
    FAIL(d, name, "the type '%s' is declared twice", name->text);
  if (names_get(&d->undeclared, name->text))
    FAIL(d, name, "the type '%s' is used before this declaration of it is complete", name->text);
}

/* The data type at its own parameters. */
static Type *own_type(Desugarer *d, DataType *data) {
  Type *type = type_new(d->arena, (Type){TYPE_DATA, .data = data});
  EACH (i, data->parameters) {
    Sort *sort = sort_variable(d->arena, data->parameters.at[i]);
    PUSH(d->arena, type->arguments, type_new(d->arena, (Type){TYPE_VARIABLE, .sort = sort}));
  }
  return type;
}

static Operator *observer(Desugarer *d, DataType *data, const char *name, Sort *result) {
  Type *type = type_function(d->arena, variable_new(d->arena, "_", NULL), own_type(d, data),
                             type_plain(d->arena, result));
  Operator *function = NEW(d->arena, Operator);
  *function = (Operator){name, .arity = 1, .type = type_forall(d->arena, data->parameters, type)};
  return function;
}

static void add_observers(Desugarer *d, Constructor *constructor) {
  Operator *function = &constructor->function;
  DataType *data = constructor->data;
  constructor->tester = observer(d, data, function->name, d->builtins.boolean);
  function->owner = constructor->tester->owner = constructor;
  constructor->selectors = NEW_ARRAY(d->arena, Operator *, function->arity);
  const Type *arrow = function->type->body;
  for (size_t i = 0; i < function->arity; i++, arrow = arrow->body) {
    arrow->binder->mentioned = true;
    const char *name = arena_format(d->arena, "%s.%zu", function->name, i + 1);
    constructor->selectors[i] = observer(d, data, name, arrow->binder->sort);
    constructor->selectors[i]->owner = constructor;
  }
}

static void declare_constructor(Desugarer *d, Scope *scope, Scope inner, DataType *data,
                                const Syntax *syntax, Declarations *out) {
  const Syntax *name = head_of(syntax);
  if (name->kind != SYNTAX_CONSTRUCTOR || name->from_prelude)
    FAIL(d, name, "expected the name of a constructor, which starts with a capital");
  if (is_taken(d, *scope, VALUES, name))
    FAIL(d, name, "the constructor '%s' is declared twice", name->text);
  Syntaxes fields = arguments_of(syntax);
  d->expanded = 0;
  Type *type = desugar_arrows(d, inner, fields, own_type(d, data));
  Constructor *constructor = NEW(d->arena, Constructor);
  *constructor = (Constructor){
      {name->text, .arity = fields.count, .type = type_forall(d->arena, data->parameters, type)},
      data,
      .index = data->constructors.count};
  constructor->is_tuple = !d->prelude.root && strcmp(name->text, data->name) == 0;
  add_observers(d, constructor);
  PUSH(d->arena, data->constructors, constructor);
  Operator *function = &constructor->function;
  PUSH(d->arena, *out,
       (Declaration){DECLARE_CONSTRUCTOR, name->position, .function = function,
                     .constructor = constructor});
  *scope =
      scope_with(d->arena, *scope, VALUES, name->text,
                 (Meaning){MEANS_CONSTRUCTOR, .function = function, .constructor = constructor});
}

static DataType *new_data_type(Desugarer *d, const Syntax *declaration) {
  Syntaxes parameters = declaration->parts.at[1]->parts;
  DataType *data = NEW(d->arena, DataType);
  data->name = declaration->parts.at[0]->text;
  Scope inner = {0};
  EACH (i, parameters) {
    const Syntax *written = parameters.at[i];
    bool is_marked = written->kind == SYNTAX_MARKED;
    const Syntax *parameter = is_marked ? written->parts.at[0] : written;
    if (scope_find(inner, TYPES, parameter->text))
      FAIL(d, parameter, "the parameter '%s' is declared twice", parameter->text);
    PUSH(d->arena, data->parameters, new_type_variable(d, &inner, parameter->text, true));
    if (is_marked)
      mark_variance(LAST(data->parameters), written->text);
  }
  return data;
}

void announce_data(Desugarer *d, Syntaxes items) {
  EACH (i, items)
    if (items.at[i]->kind == SYNTAX_DATA &&
        !names_get(&d->declared, items.at[i]->parts.at[0]->text))
      names_put(&d->declared, items.at[i]->parts.at[0]->text, new_data_type(d, items.at[i]));
}

void declare_data(Desugarer *d, Scope *scope, const Syntax *declaration, Declarations *out) {
  const Syntax *name = declaration->parts.at[0];
  Syntaxes constructors = declaration->parts.at[2]->parts;
  require_new_type(d, *scope, name);
  if (d->context->error.message)
    return;
  DataType *data = names_get(&d->declared, name->text);
  data = data ? data : new_data_type(d, declaration);
  data->index = d->data_types.count;
  PUSH(d->arena, d->data_types, data);
  *scope = scope_with(d->arena, *scope, TYPES, name->text, (Meaning){MEANS_DATA, .data = data});
  Scope inner = *scope;
  EACH (i, data->parameters) {
    TypeVariable *parameter = data->parameters.at[i];
    inner = scope_with(d->arena, inner, TYPES, parameter->name,
                       (Meaning){MEANS_TYPE_VARIABLE, .type_variable = parameter});
  }
  data->is_enum = constructors.count > 0;
  EACH (i, constructors) {
    declare_constructor(d, scope, inner, data, constructors.at[i], out);
    data->is_enum &= !LAST(data->constructors)->function.arity;
  }
  if (constructors.count)
    data->tag =
        observer(d, data, arena_format(d->arena, "%s.tag", data->name), d->builtins.integer);
}

void mark_variance(TypeVariable *parameter, const char *mark) {
  parameter->marked = true;
  parameter->variance |= *mark == '>' || *mark == '^' ? COVARIANT : BIVARIANT;
  parameter->variance |= *mark == '<' || *mark == '^' ? CONTRAVARIANT : BIVARIANT;
}

/* Records that `type` occurs with the given variance. Returns whether that is news. */
static bool occur(const Type *type, unsigned variance) {
  bool news = false;
  if (type->kind == TYPE_VARIABLE) {
    news = variance & ~type->sort->variable->variance;
    type->sort->variable->variance |= variance;
  }
  EACH (i, type->arguments)
    news |= occur(type->arguments.at[i],
                  variance_within(variance, type->data->parameters.at[i]->variance));
  if (type->kind == TYPE_FUNCTION)
    news |= occur(type->domain, variance_within(variance, CONTRAVARIANT));
  if (type->body)
    news |= occur(type->body, variance);
  return news;
}

static bool occur_in_fields(const DataType *data) {
  bool news = false;
  EACH (i, data->constructors)
    for (const Type *arrow = data->constructors.at[i]->function.type->body;
         arrow->kind == TYPE_FUNCTION; arrow = arrow->body)
      news |= occur(arrow->domain, COVARIANT);
  return news;
}

/* A phantom parameter means what assumed signatures make of it, so by default it cannot vary. */
static bool fix_phantoms(const DataType *data) {
  bool news = false;
  EACH (i, data->parameters) {
    TypeVariable *parameter = data->parameters.at[i];
    if (parameter->variance == BIVARIANT && !parameter->marked) {
      parameter->variance = INVARIANT;
      parameter->is_phantom = true;
      news = true;
    }
  }
  return news;
}

static void spread_variances(Desugarer *d) {
  for (bool news = true; news;) {
    news = false;
    EACH (i, d->data_types)
      while (occur_in_fields(d->data_types.at[i]))
        news = true;
  }
}

/* A type that passes its parameter on to a phantom is no phantom itself. */
void infer_variances(Desugarer *d) {
  spread_variances(d);
  EACH (i, d->data_types) {
    while (occur_in_fields(d->data_types.at[i]) || fix_phantoms(d->data_types.at[i]))
      continue;
  }
  spread_variances(d);
}
