/* Declarations, and the program as a whole. */
#include "frontend-irt/generate/generator.h"

static bool has_function_signature(const Variable *variable) {
  return type_unquantified(variable->type)->kind == TYPE_FUNCTION;
}

/* A function has its name in the logic from its signature on. What its signature says of that name,
 * like all that is said of other values, is assumed only once the definition has been checked. An
 * early value owes its existence to a function that is still to be checked, so the promises of
 * measures are assumed of it only where it is used. */
static void enter_definition(Generator *g, Variable *variable, Expr *body, Origin origin) {
  if (!variable->type || variable->is_inferred) {
    variable->is_inferred = true;
    bind_value(g, variable, evaluate(g, body));
    return;
  }
  check(g, body, variable->type, (Site){origin, arena_format(g->arena, "'%s'", variable->name)});
  if (has_function_signature(variable))
    assume(g, refinement_of(g, variable->type, term_variable(g->arena, variable)));
  else if (variable->is_early)
    open_forall(g, variable, (Terms){0});
  else
    introduce(g, variable, variable->type, origin);
}

static void enter_declaration(Generator *g, Declaration declaration) {
  Variable *variable = declaration.variable;
  if (!variable || g->context->error.message)
    return;
  Origin origin = {variable->name, declaration.position};
  if (declaration.kind != DECLARE_DEFINITION)
    variable->type = secure_signature(g, variable->type, declaration.kind == DECLARE_ASSUMPTION);
  if (declaration.kind == DECLARE_DEFINITION)
    enter_definition(g, variable, declaration.body, origin);
  else if (declaration.kind == DECLARE_ASSUMPTION)
    introduce(g, variable, variable->type, origin);
  else if (has_function_signature(variable))
    open_forall(g, variable, (Terms){0});
}

void enter_declarations(Generator *g, Declarations declarations) {
  EACH (i, declarations)
    enter_declaration(g, declarations.at[i]);
}

static void apply_to_anything(Generator *g, Value function, Sort *sort, Site site) {
  for (sort = ground(g, sort); sort->kind == SORT_FUNCTION; sort = sort_head(sort->parts.at[1])) {
    function = force(g, function, sort);
    if (g->context->error.message)
      return;
    Value argument = introduce(g, variable_new(g->arena, "argument", NULL),
                               type_plain(g->arena, sort->parts.at[0]), site.origin);
    subsume(g, argument, expose(g, function.type)->domain, site);
    function = result_of(g, function, argument);
  }
}

/* Nothing calls it, so it has to be safe for all arguments; and nothing needs to know its value. */
static void check_entry_point(Generator *g, Variable *variable, Expr *body) {
  Node *cursor = g->cursor;
  Site site = {{variable->name, body->position},
               arena_format(g->arena, "any argument of '%s'", variable->name)};
  for (; body->kind == EXPR_LAMBDA; body = body->parts.at[0])
    introduce(g, body->variable, type_plain(g->arena, body->variable->sort), site.origin);
  apply_to_anything(g, evaluate(g, body), body->sort, site);
  g->cursor = cursor;
  open_forall(g, variable, (Terms){0});
}

static bool is_entry_point(Declaration declaration) {
  const Variable *variable = declaration.variable;
  return declaration.kind == DECLARE_DEFINITION && !variable->type && !variable->used &&
         (!variable->mentioned || expr_is_lambda(declaration.body));
}

/* Any value of a data type may come from an assumption, and then its fields do. */
static void secure_constructors(Generator *g, const Program *program) {
  EACH (i, program->declarations) {
    Constructor *constructor = program->declarations.at[i].constructor;
    if (constructor)
      constructor->function.type = secure_signature(g, constructor->function.type, true);
  }
}

/* What holds of data holds everywhere, so it comes before anything that the program assumes. */
static void enter_data(Generator *g, const Program *program) {
  EACH (i, program->declarations) {
    Declaration declaration = program->declarations.at[i];
    if (i >= program->prelude_length && declaration.kind == DECLARE_MEASURE &&
        declaration.function->cases)
      check_measure(g, declaration.function);
  }
  EACH (i, program->declarations) {
    Constructor *constructor = program->declarations.at[i].constructor;
    if (constructor && !constructor->function.arity &&
        (constructor->function.mentioned || constructor->data->is_enum))
      assume_constant(g, constructor);
  }
}

Constraint generate_program(Context *context, const Program *program) {
  Generator g = {context, context->arena, &program->builtins, .members.arena = context->arena};
  g.cursor = g.constraint.root = NEW(g.arena, Node);
  secure_constructors(&g, program);
  enter_data(&g, program);
  Node *before_declarations = g.cursor;
  for (size_t i = 0; i < program->declarations.count && !context->error.message; i++) {
    Declaration declaration = program->declarations.at[i];
    if (is_entry_point(declaration))
      check_entry_point(&g, declaration.variable, declaration.body);
    else
      enter_declaration(&g, declaration);
  }
  g.cursor = before_declarations;
  check_called_measures(&g);
  if (!context->error.message) {
    constraint_prune(g.arena, &g.constraint);
    keep_witnesses_genuine(&g);
  }
  return g.constraint;
}
