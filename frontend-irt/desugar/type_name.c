/* Types that start with a name: variables, data types, aliases, and values, each of which stands
 * for the type that holds it alone. */
#include "frontend-irt/desugar/desugarer.h"

#include <string.h>

static Type *any_type(Desugarer *d) {
  return type_plain(d->arena, sort_hole(d->arena, ANY_LEVEL));
}

static Type *singleton(Desugarer *d, Scope scope, const Syntax *syntax) {
  Terms sides = EXPRS(d->arena, term_self(d->arena), desugar_term(d, scope, syntax));
  Term *equation = term_operation(d->arena, d->builtins.equal, sides);
  equation->position = syntax->position;
  return type_refine(d->arena, any_type(d), EXPRS(d->arena, equation));
}

/* A ghost is not a value of the program, so it gets nothing from what a variable stands for. */
static Type *variable_type(Desugarer *d, TypeVariable *variable) {
  TypeKind kind = d->in_ghost ? TYPE_PLAIN : TYPE_VARIABLE;
  return type_new(d->arena, (Type){kind, .sort = sort_variable(d->arena, variable)});
}

static TypeVariable *free_variable(const Desugarer *d, const Syntax *name) {
  return d->free_variables ? names_get(&d->free_variables->by_name, name->text) : NULL;
}

static Type *new_free_variable(Desugarer *d, Scope scope, const Syntax *name) {
  if (strcmp(name->text, "_") == 0) {
    Type *wildcard = any_type(d);
    wildcard->is_wildcard = !d->in_ghost;
    return wildcard;
  }
  if (!d->free_variables) {
    FAIL(d, name, "'%s' is not in scope", name->text);
    return any_type(d);
  }
  TypeVariable *variable = new_type_variable(d, &scope, name->text, true);
  PUSH(d->arena, d->free_variables->variables, variable);
  names_put(&d->free_variables->by_name, name->text, variable);
  return variable_type(d, variable);
}

static bool require_arity(Desugarer *d, const Syntax *name, size_t arity, size_t given) {
  return arity == given || FAIL(d, name, "'%s' takes %zu argument%s, not %zu", name->text, arity,
                                text_plural(arity), given);
}

/* Of an element of a set, say, the logic keeps nothing but its sort. */
static void reduce_to_sort(Desugarer *d, Type *type, const Syntax *where) {
  if (type->refinement.count || !type_is_concrete(type))
    FAIL(d, where, "what is kept in a set or a map cannot have a refined type");
  if (type->sort && type->sort->variable)
    type->sort->variable->refined = false;
  EACH (i, type->arguments)
    reduce_to_sort(d, type->arguments.at[i], where);
  if (type->kind == TYPE_FUNCTION) {
    reduce_to_sort(d, type->domain, where);
    reduce_to_sort(d, type->body, where);
  }
}

static Type *data_argument(Desugarer *d, Scope scope, TypeVariable *parameter,
                           const Syntax *syntax) {
  if (syntax->kind == SYNTAX_MARKED) {
    mark_variance(parameter, syntax->text);
    syntax = syntax->parts.at[0];
  }
  Type *argument = desugar_type(d, scope, syntax);
  if (!parameter->refined)
    reduce_to_sort(d, argument, syntax);
  return argument;
}

/* The arguments of an undeclared constructor must all be marked, so there `v` is a mark too. */
static Syntaxes marked_arguments(Desugarer *d, const Syntax *name, Syntaxes written) {
  Syntaxes arguments = {0};
  for (size_t i = 0; i < written.count; i++) {
    Syntax *argument = written.at[i];
    if (strcmp(argument->text, "v") == 0 && i + 1 < written.count) {
      argument = syntax_node(d->context, SYNTAX_MARKED, argument->position, &written.at[++i], 1);
      argument->text = "v";
    } else if (argument->kind != SYNTAX_MARKED) {
      FAIL(d, name,
           "the type '%s' is not in scope: declare it with 'data', or mark the variance of each "
           "argument with '<', '>' or '^'",
           name->text);
    }
    PUSH(d->arena, arguments, argument);
  }
  return arguments;
}

static DataType *undeclared_type(Desugarer *d, const char *name, size_t arity) {
  DataType *data = names_get(&d->undeclared, name);
  if (data)
    return data;
  data = NEW(d->arena, DataType);
  data->name = name;
  Scope unused = {0};
  while (data->parameters.count < arity)
    PUSH(d->arena, data->parameters, new_type_variable(d, &unused, "_", true));
  names_put(&d->undeclared, name, data);
  return data;
}

/* `data` is NULL for an undeclared type. Without arguments, a constructor has them inferred. */
static Type *data_type(Desugarer *d, Scope scope, DataType *data, const Syntax *syntax) {
  const Syntax *name = head_of(syntax);
  Syntaxes arguments = arguments_of(syntax);
  if (d->in_measure && arguments.count == 1 && strcmp(arguments.at[0]->text, "Nil") == 0)
    arguments.count = 0; /* mist's `List []` */
  if (!data) {
    arguments = marked_arguments(d, name, arguments);
    data = undeclared_type(d, name->text, arguments.count);
  }
  if (arguments.count && !require_arity(d, name, data->parameters.count, arguments.count))
    return any_type(d);
  Type *type = type_new(d->arena, (Type){TYPE_DATA, .data = data});
  EACH (i, data->parameters)
    PUSH(d->arena, type->arguments,
         i < arguments.count ? data_argument(d, scope, data->parameters.at[i], arguments.at[i])
                             : any_type(d));
  return type;
}

/* Without `arguments`, each parameter stands for anything. */
static Type *expand(Desugarer *d, const Meaning *alias, Syntax *const *arguments, Scope caller) {
  Syntaxes parameters = alias->syntax->parts.at[1]->parts;
  Scope scope = alias->scope;
  EACH (i, parameters) {
    Meaning argument = {MEANS_ARGUMENT, .syntax = arguments ? arguments[i] : NULL, .scope = caller};
    scope = scope_with(d->arena, scope, VALUES, parameters.at[i]->text, argument);
    scope = scope_with(d->arena, scope, TYPES, parameters.at[i]->text, argument);
  }
  return desugar_type(d, scope, alias->syntax->parts.at[2]);
}

static Type *alias_type(Desugarer *d, Scope scope, const Meaning *alias, const Syntax *syntax) {
  Syntaxes arguments = arguments_of(syntax);
  size_t arity = alias->syntax->parts.at[1]->parts.count;
  if (!require_arity(d, head_of(syntax), arity, arguments.count) || !may_expand(d, syntax))
    return any_type(d);
  return expand(d, alias, arguments.at, scope);
}

void declare_alias(Desugarer *d, Scope *scope, const Syntax *declaration) {
  Syntaxes parameters = declaration->parts.at[1]->parts;
  EACH (i, parameters)
    if (parameters.at[i]->kind != SYNTAX_NAME)
      FAIL(d, parameters.at[i], "the parameters of an alias have no variance of their own");
  Meaning alias = {MEANS_ALIAS, .syntax = declaration, .scope = *scope};
  d->expanded = 0;
  expand(d, &alias, NULL, *scope); /* for its errors */
  require_new_type(d, *scope, declaration->parts.at[0]);
  *scope = scope_with(d->arena, *scope, TYPES, declaration->parts.at[0]->text, alias);
}

/* A lone name of a function is not worth a singleton type: `f` is likelier a type variable. */
static bool names_value(const Desugarer *d, Scope scope, const Syntax *syntax) {
  const Meaning *meaning = meaning_of(d, scope, VALUES, head_of(syntax));
  if (!meaning || syntax->kind != SYNTAX_NAME)
    return meaning && !names_get(&d->undeclared, head_of(syntax)->text);
  if (meaning->kind == MEANS_OPERATOR)
    return !meaning->function->arity;
  Type *type = meaning->variable ? meaning->variable->type : NULL;
  return !type || type_unquantified(type)->kind != TYPE_FUNCTION;
}

/* `Point x y` is a value if only the constructor of that name takes so many arguments. */
static bool builds_namesake(const Desugarer *d, Scope scope, const Meaning *type,
                            const Syntax *syntax) {
  const Meaning *value = meaning_of(d, scope, VALUES, head_of(syntax));
  size_t given = arguments_of(syntax).count;
  return type->data && given && given != type->data->parameters.count && value &&
         value->constructor && given == value->function->arity;
}

/* `{e}` is a refinement, unless `e` is plainly no formula. */
bool is_set_literal(const Desugarer *d, Scope scope, const Syntax *braces) {
  const Syntax *element = braces->parts.at[2];
  if (braces->parts.at[0] || braces->parts.at[1])
    return false;
  const Meaning *meaning = meaning_of(d, scope, VALUES, element);
  Sort *sort = meaning && meaning->variable ? meaning->variable->sort : NULL;
  if (sort)
    return sort_head(sort)->kind != SORT_HOLE && sort_head(sort)->data != d->builtins.boolean->data;
  return element->kind == SYNTAX_NUMBER || element->kind == SYNTAX_STRING ||
         head_of(element)->kind == SYNTAX_CONSTRUCTOR;
}

bool denotes_type(const Desugarer *d, Scope scope, const Syntax *syntax) {
  const Syntax *head = head_of(syntax);
  const Meaning *meaning = meaning_of(d, scope, TYPES, head);
  if (meaning && meaning->kind == MEANS_ARGUMENT)
    return meaning->syntax && denotes_type(d, meaning->scope, meaning->syntax);
  if (head->kind == SYNTAX_NAME)
    return meaning || free_variable(d, head);
  if (head->kind == SYNTAX_CONSTRUCTOR)
    return meaning ? !builds_namesake(d, scope, meaning, syntax) : !names_value(d, scope, syntax);
  return head->kind == SYNTAX_REFINED && !is_set_literal(d, scope, head);
}

static Type *lower_case_type(Desugarer *d, Scope scope, const Syntax *name) {
  const Meaning *meaning = meaning_of(d, scope, TYPES, name);
  if (meaning && meaning->kind == MEANS_ARGUMENT)
    return meaning->syntax && may_expand(d, name) ? desugar_type(d, meaning->scope, meaning->syntax)
                                                  : any_type(d);
  TypeVariable *variable = meaning ? meaning->type_variable : free_variable(d, name);
  if (variable)
    return variable_type(d, variable);
  return names_value(d, scope, name) ? singleton(d, scope, name)
                                     : new_free_variable(d, scope, name);
}

Type *desugar_named_type(Desugarer *d, Scope scope, const Syntax *syntax) {
  const Syntax *head = head_of(syntax);
  if (syntax->kind == SYNTAX_NAME)
    return lower_case_type(d, scope, syntax);
  if (syntax->kind == SYNTAX_MARKED)
    FAIL(d, syntax, "only the arguments of a data type have a mark of variance");
  if (head->kind != SYNTAX_CONSTRUCTOR || !denotes_type(d, scope, syntax))
    return singleton(d, scope, syntax);
  const Meaning *meaning = meaning_of(d, scope, TYPES, head);
  if (meaning && meaning->kind == MEANS_ALIAS)
    return alias_type(d, scope, meaning, syntax);
  return data_type(d, scope, meaning ? meaning->data : names_get(&d->declared, head->text), syntax);
}
