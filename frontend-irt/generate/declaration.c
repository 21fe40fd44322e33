/* Declarations, and the program as a whole. */
#include "frontend-irt/generate/generator.h"

static bool has_function_signature(const Variable *variable) {
  return type_unquantified(variable->type)->kind == TYPE_FUNCTION;
}

/* The paper's rule C-LetBase. */
static bool is_base_annotation(const Variable *variable) {
  return variable->is_local && !type_is_refined(variable->signature->body);
}

static bool has_wildcard(const Type *type) {
  bool found = type->is_wildcard;
  EACH (i, type->arguments)
    found = found || has_wildcard(type->arguments.at[i]);
  return found || (type->domain && has_wildcard(type->domain)) ||
         (type->body && has_wildcard(type->body));
}

/* Whether its signature leaves refinements to be inferred. Nothing may be known of an early value.
 */
static bool is_open(const Variable *variable) {
  return !variable->is_early && (is_base_annotation(variable) || has_wildcard(variable->signature));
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
  Site site = {origin, arena_format(g->arena, "'%s'", variable->name)};
  check(g, body, variable->type, site);
  if (!variable->used_later && is_open(variable)) /* then it must be safe for all arguments */
    subtype(g, variable->type, variable->signature, site);
  if (has_function_signature(variable))
    assume(g, refinement_of(g, variable->type, term_variable(g->arena, variable)));
  else if (variable->is_early)
    open_forall(g, variable, (Terms){0});
  else
    introduce(g, variable, variable->type, origin);
  if (variable->is_recursive && !has_function_signature(variable) && !variable->is_early)
    probe(g, PROBE_DEFINITION, origin);
}

static void enter_assumption(Generator *g, Variable *variable, Origin origin) {
  variable->type = secure_signature(g, variable->signature, true);
  introduce(g, variable, variable->type, origin);
  if (!is_plainly_inhabited(g, variable->type))
    probe(g, PROBE_ASSUMPTION, origin);
}

static void enter_signature(Generator *g, Variable *variable) {
  Type *type = variable->signature;
  if (is_open(variable))
    type = open_signature(g, type, is_base_annotation(variable));
  variable->type = secure_signature(g, type, false);
  if (has_function_signature(variable))
    open_forall(g, variable, (Terms){0});
}

static void enter_declaration(Generator *g, Declaration declaration) {
  Variable *variable = declaration.variable;
  if (!variable || g->context->error.message)
    return;
  Origin origin = {variable->name, declaration.position};
  if (declaration.kind == DECLARE_DEFINITION)
    enter_definition(g, variable, declaration.body, origin);
  else if (declaration.kind == DECLARE_ASSUMPTION)
    enter_assumption(g, variable, origin);
  else
    enter_signature(g, variable);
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
static void check_measures(Generator *g, const Program *program) {
  for (size_t i = program->prelude_length; i < program->declarations.count; i++) {
    Declaration declaration = program->declarations.at[i];
    if (declaration.kind == DECLARE_MEASURE)
      check_measure(g, declaration.function, declaration.position);
  }
}

Constraint generate_program(Context *context, const Program *program) {
  Generator g = {context, context->arena, &program->builtins, .members.arena = context->arena};
  g.cursor = g.constraint.root = NEW(g.arena, Node);
  choose_representations(&g, program);
  secure_constructors(&g, program);
  check_measures(&g, program);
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
    unfold_refinements(&g);
    keep_witnesses_genuine(&g);
  }
  return g.constraint;
}
