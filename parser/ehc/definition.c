#include "parser/ehc/definition.h"

#include "parser/ehc/declaration.h"
#include "parser/ehc/operation.h"
#include "parser/ehc/sort.h"

enum { MOST_INSTANCES = 64 };

/* The left side of an equation. Its variables are bound. */
typedef struct {
  FixBindings variables;
  FixExpression *call, *trigger;
} Pattern;

static FixBinding *find_function(FixElaborator *fix, const Sexp *name, FixBindingKind other) {
  FixBinding *binding = names_get(&fix->bindings, name->text);
  if (binding && (binding->kind == BINDING_CONSTANT || binding->kind == other))
    return binding;
  FIX_ERROR(fix, name, "'%s' is not declared by 'constant'", name->text);
  return NULL;
}

/* The parameters take their sorts from the function. Those that a `define` gives only name sort
 * variables for its body: tools write them loosely. */
static FixBindings bind_parameters(FixElaborator *fix, FixType *function, Sexps parameters) {
  FixBindings variables = {0};
  EACH (i, parameters) {
    const Sexp *sexp = parameters.at[i];
    const Sexp *name = sexp->items.count ? sexp->items.at[0] : sexp;
    function = fix_type_resolve(function);
    if (function->kind != TYPE_FUNCTION)
      FIX_ERROR(fix, sexp, "too many parameters");
    if (function->kind != TYPE_FUNCTION || !fix_can_bind(fix, name))
      break;
    if (sexp->items.count > 1) {
      FixSubstitution known = fix->sort_arguments;
      FixType *written = fix_read_sort(fix, sexp->items.at[1]);
      fix_type_unify(fix_type_instantiate(fix->scratch, written, &known), function->args.at[0]);
      fix->sort_arguments = known;
    }
    PUSH(fix->scratch, variables, fix_bind(fix, name->text, function->args.at[0]));
    function = function->args.at[1];
  }
  return variables;
}

static Pattern read_call(FixElaborator *fix, const Sexp *form, FixExpression *function,
                         Sexps parameters) {
  FixBindings variables = bind_parameters(fix, function->type, parameters);
  if (variables.count < function->binding->arity && function->binding->kind != BINDING_CONSTANT)
    FIX_ERROR(fix, form, "'%s' needs more parameters", function->binding->name);
  function->binding->escapes |= variables.count < function->binding->arity;
  FixExpression *call = fix_apply(fix, function, variables);
  return (Pattern){variables, call, call};
}

/* The equation of a `match` is needed wherever its constructor is applied. */
static Pattern read_match(FixElaborator *fix, const Sexp *form, FixExpression *function,
                          FixExpression *constructor) {
  Pattern pattern = read_call(fix, form, constructor, sexp_items_from(form->items.at[2], 1));
  FixType *result = fix_type(fix->scratch, TYPE_HOLE);
  fix_expect(fix, form->items.at[1], function,
             fix_type_of(fix->scratch, TYPE_FUNCTION, pattern.call->type, result));
  function->binding->escapes |= function->binding->arity > 1;
  FixExpressions parts = fix_only(fix, function);
  PUSH(fix->scratch, parts, pattern.call);
  pattern.call = fix_expression(fix, (FixExpression){EXPRESSION_CALL, result, .parts = parts});
  return pattern;
}

static FixExpression *equation_of(FixElaborator *fix, Pattern pattern, const Sexp *form) {
  FixExpressions parts = fix_only(fix, pattern.call);
  PUSH(fix->scratch, parts, fix_check(fix, LAST(form->items), pattern.call->type));
  PUSH(fix->scratch, parts, pattern.trigger);
  return fix_expression(
      fix, (FixExpression){EXPRESSION_EQUATION, .parts = parts, .source = form->items.at[1]});
}

static bool is_new_instance(FixElaborator *fix, const FixRule *rule, const Pattern *pattern) {
  Text key = {0};
  EACH (i, pattern->variables)
    text_format(&key, "%s ", fix_type_show(fix->scratch, pattern->variables.at[i]->type));
  text_add(&key, fix_type_show(fix->scratch, pattern->trigger->type));
  text_add(&key, fix_type_show(fix->scratch, pattern->call->type));
  const char *name = text_finish(&key, fix->scratch);
  if (names_get(rule->instances, name))
    return false;
  names_put(rule->instances, name, name);
  return rule->instances->map.count <= MOST_INSTANCES ||
         FIX_ERROR(fix, rule->form, "this definition is needed at more than %d sorts",
                   MOST_INSTANCES);
}

/* A use of `name`; at `type`, if it is the rule's constant. It calls for no further instance. */
static FixExpression *use_at(FixElaborator *fix, const Sexp *name, const FixRule *rule,
                             FixType *type) {
  bool trial = fix->trial;
  fix->trial = true;
  FixExpression *use = fix_use(fix, names_get(&fix->bindings, name->text));
  fix->trial = trial;
  if (type && use->binding == rule->constant)
    fix_type_unify(use->type, type);
  return use;
}

/* NULL if that instance has been read before. */
static FixExpression *read_equation(FixElaborator *fix, const FixRule *rule, FixType *type) {
  const Sexp *form = rule->form;
  Sexps parameters = form->items.at[2]->items;
  FixExpression *function = use_at(fix, form->items.at[1], rule, type);
  Pattern pattern = sexp_starts(form, "match")
                        ? read_match(fix, form, function, use_at(fix, parameters.at[0], rule, type))
                        : read_call(fix, form, function, parameters);
  bool wanted = fix->trial || (!fix->sort_error->message && is_new_instance(fix, rule, &pattern));
  FixExpression *equation = wanted ? equation_of(fix, pattern, form) : NULL;
  fix_unbind(fix, pattern.variables);
  fix->sort_arguments = (FixSubstitution){0};
  return equation;
}

static void add_rule(FixElaborator *fix, const Sexp *form, FixBinding *constant, bool in_force) {
  FixRule rule = {form, constant, .instances = NEW(fix->scratch, Names)};
  rule.instances->map.arena = fix->scratch;
  fix->trial = true;
  read_equation(fix, &rule, NULL);
  fix->trial = false;
  if (in_force)
    PUSH(fix->scratch, fix->rules, rule);
}

static bool has_signature(FixElaborator *fix, const Sexp *form) {
  const char *usage = arena_format(fix->scratch, "(%s NAME ((NAME SORT) ...) SORT EXPRESSION)",
                                   fix_first_word(form));
  bool fits = fix_has_shape(fix, form, "ssl..", usage);
  for (size_t i = 0; fits && i < form->items.at[2]->items.count; i++)
    fits = fix_has_shape(fix, form->items.at[2]->items.at[i], "s.", usage);
  return fits;
}

void fix_read_rule(FixElaborator *fix, const Sexp *form) {
  const char *usage = "(match NAME (CONSTRUCTOR NAME ...) EXPRESSION)";
  bool match = sexp_starts(form, "match");
  if (match ? !fix_has_shape(fix, form, "ssl.", usage) ||
                  !fix_has_shape(fix, form->items.at[2], "s*", usage)
            : !has_signature(fix, form))
    return;
  FixBinding *function = find_function(fix, form->items.at[1], BINDING_CONSTANT);
  FixBinding *constructor =
      match ? find_function(fix, form->items.at[2]->items.at[0], BINDING_CONSTRUCTOR) : NULL;
  if (fix->error->message)
    return;
  add_rule(fix, form, function, fix->flags.unfolding);
  if (constructor && fix->flags.unfolding) {
    FixRule twin = {form, constructor, .instances = LAST(fix->rules).instances};
    PUSH(fix->scratch, fix->rules, twin);
  }
}

/* A polymorphic one is a constant, with a rule that is always in force. */
void fix_declare_macro(FixElaborator *fix, const Sexp *form) {
  if (!has_signature(fix, form))
    return;
  FixTypes inputs = {0};
  EACH (i, form->items.at[2]->items)
    PUSH(fix->scratch, inputs, fix_read_sort(fix, form->items.at[2]->items.at[i]->items.at[1]));
  FixType *type = fix_type_function(fix->scratch, inputs, fix_read_sort(fix, form->items.at[3]));
  FixBindingKind kind = fix_type_has_variable(type) ? BINDING_CONSTANT : BINDING_MACRO;
  fix_declare(fix, form->items.at[1], type, kind)->arity = inputs.count;
}

void fix_define_macro(FixElaborator *fix, const Sexp *form) {
  FixBinding *macro = names_get(&fix->bindings, form->items.at[1]->text);
  if (macro->kind == BINDING_CONSTANT) {
    add_rule(fix, form, macro, true);
    return;
  }
  FixBindings parameters = fix_bind_variables(fix, form->items.at[2]->items);
  FixExpression *body = fix_check(fix, form->items.at[4], fix_read_sort(fix, form->items.at[3]));
  fix_unbind(fix, parameters);
  macro->definition =
      fix_expression(fix, (FixExpression){EXPRESSION_LAMBDA, macro->type, fix_only(fix, body),
                                          .variables = parameters, .source = form->items.at[1]});
}

void fix_read_axiom(FixElaborator *fix, const Sexp *form) {
  if (fix_has_shape(fix, form, "s.", "(axiom EXPRESSION)"))
    PUSH(fix->scratch, fix->axioms, fix_check_formula(fix, form->items.at[1]));
}

/* A rule says nothing at a type that it does not fit. */
static void instantiate(FixElaborator *fix, const FixRule *rule, FixType *type) {
  Diagnostic sort_error = {0};
  fix->sort_error = &sort_error;
  FixExpression *equation = read_equation(fix, rule, type);
  fix->sort_error = fix->error;
  if (equation && !sort_error.message)
    PUSH(fix->scratch, fix->equations, equation);
}

void fix_instantiate_rules(FixElaborator *fix) {
  for (bool more = true; more;) {
    more = false;
    EACH (i, fix->rules) {
      FixRule *rule = &fix->rules.at[i];
      for (; rule->uses_seen < rule->constant->uses.count && !fix->error->message; more = true)
        instantiate(fix, rule, rule->constant->uses.at[rule->uses_seen++]);
    }
  }
}
