/* Sequences of declarations: the top level, and the bindings of a `let`.
 * A name is in scope from its signature on, or after its definition if it has none. */
#include "frontend-irt/desugar/desugarer.h"

#include <assert.h>
#include <string.h>

typedef struct {
  Desugarer *d;
  Scope *scope;
  Syntaxes items;
  size_t next;
  bool is_top_level;
  Declarations *out;
  Names declared;     /* the Variable of each name that these items have declared so far */
  Names last_defined; /* the place in `items` of the last equation for each name */
  Map assumed;        /* the Variables whose definition, if one comes, is a placeholder */
  Variables awaited;  /* those whose signature has been read; some are still pending */
} Block;

const Syntax *defined_name(const Syntax *item) {
  const Syntax *name = item->kind == SYNTAX_EQUATION ? head_of(item->parts.at[0]) : NULL;
  return name && name->kind == SYNTAX_NAME && !name->from_prelude ? name : NULL;
}

static bool next_defines(const Block *b, const char *name) {
  const Syntax *defined = b->next < b->items.count ? defined_name(b->items.at[b->next]) : NULL;
  return defined && strcmp(defined->text, name) == 0;
}

/* The equations for `name` that come next. A value without parameters has only one. */
static Clauses take_equations(Block *b, const char *name) {
  Clauses clauses = {0};
  while (next_defines(b, name) && (!clauses.count || clauses.at[0].patterns.count)) {
    const Syntax *equation = b->items.at[b->next++];
    Clause clause = {arguments_of(equation->parts.at[0]), equation->parts.at[1]};
    if (clauses.count && clause.patterns.count != clauses.at[0].patterns.count)
      FAIL(b->d, equation, "the equations for '%s' differ in their number of parameters", name);
    else
      PUSH(b->d->arena, clauses, clause);
  }
  return clauses;
}

static void claim_name(Block *b, const Syntax *name, Variable *variable) {
  if (b->is_top_level && strcmp(name->text, "_") != 0 && names_get(&b->declared, name->text))
    FAIL(b->d, name, "'%s' is declared twice", name->text);
  names_put(&b->declared, name->text, variable);
}

static void declare(Block *b, const Syntax *name, Variable *variable) {
  claim_name(b, name, variable);
  *b->scope = scope_with_variable(b->d->arena, *b->scope, variable);
}

/* A signature that nothing defines is an assumption, unless that looks like a slip of the pen. */
static void refuse_orphan(Block *b, const Syntax *name) {
  const Syntax *next = b->next < b->items.count ? defined_name(b->items.at[b->next]) : NULL;
  if (!b->is_top_level)
    FAIL(b->d, name, "'%s' has a signature but no definition", name->text);
  else if (next && !names_get(&b->declared, next->text) && look_alike(name->text, next->text))
    FAIL(b->d, next,
         "this defines '%s', but the signature before it is that of '%s'; to assume a type here, "
         "write '%s as ...'",
         next->text, name->text, name->text);
}

static void read_signature(Block *b, const Syntax *item) {
  const Syntax *name = item->parts.at[0];
  Syntax *const *definition = names_get(&b->last_defined, name->text);
  Variable *variable = variable_new(b->d->arena, name->text, NULL);
  variable->type = variable->signature = desugar_signature(b->d, *b->scope, item->parts.at[1]);
  variable->is_local = !b->is_top_level;
  variable->pending =
      item->kind == SYNTAX_SIGNATURE && definition && definition >= b->items.at + b->next;
  declare(b, name, variable);
  if (variable->pending)
    PUSH(b->d->arena, b->awaited, variable);
  else if (item->kind == SYNTAX_SIGNATURE)
    refuse_orphan(b, name);
  else
    map_add(&b->assumed, variable);
  DeclarationKind kind = variable->pending ? DECLARE_SIGNATURE : DECLARE_ASSUMPTION;
  PUSH(b->d->arena, *b->out, (Declaration){kind, name->position, .variable = variable});
}

/* The paper's implicit lambdas, for the ghosts that start a signature. Types within the body may
 * mention these, and the signature's type variables. Deeper ghosts need no name. */
static Expr *desugar_signed_body(Desugarer *d, Scope scope, const Type *type, Position position,
                                 Clauses clauses) {
  EACH (i, type->bound)
    scope = scope_with(d->arena, scope, TYPES, type->bound.at[i]->name,
                       (Meaning){MEANS_TYPE_VARIABLE, .type_variable = type->bound.at[i]});
  if (type->kind == TYPE_FORALL)
    return desugar_signed_body(d, scope, type->body, position, clauses);
  Clause first = clauses.at[0];
  if (type->kind != TYPE_IMPLICIT ||
      (!first.patterns.count && first.body->kind == SYNTAX_GHOST_LAMBDA))
    return desugar_function(d, scope, position, clauses);
  Variable *ghost = variable_new(d->arena, type->binder->name, type->binder->sort);
  ghost->is_ghost = true;
  Meaning meaning = {MEANS_VARIABLE, ghost, .under = scope_find(scope, VALUES, ghost->name)};
  scope = scope_with(d->arena, scope, VALUES, ghost->name, meaning);
  Exprs body = EXPRS(d->arena, desugar_signed_body(d, scope, type->body, position, clauses));
  return expr_new(d->arena, (Expr){EXPR_GHOST_LAMBDA, position, .parts = body, .ghost = ghost});
}

/* One that has been used, and whose definition is still to come; or NULL. */
static const Variable *used_early(Block *b) {
  const Variable *found = NULL;
  size_t kept = 0;
  EACH (i, b->awaited) {
    Variable *other = b->awaited.at[i];
    if (!found && other->pending && other->used)
      found = other;
    if (other->pending)
      b->awaited.at[kept++] = other;
  }
  b->awaited.count = kept;
  return found;
}

static bool yields_facts(const Variable *variable, const Expr *body) {
  if (!variable->type)
    return !expr_is_lambda(body);
  const Type *type = variable->type->body;
  return type->refinement.count || type->kind == TYPE_VARIABLE;
}

/* What is known of a value is assumed in all that follows it. If the value could come from a
 * function that is checked later, that function's type would help to prove itself. */
static void prevent_circularity(Block *b, const Syntax *name, Variable *variable,
                                const Expr *body) {
  bool has_facts = yields_facts(variable, body);
  const Variable *awaited = has_facts || body->kind != EXPR_LAMBDA ? used_early(b) : NULL;
  variable->is_early = awaited != NULL;
  if (awaited && has_facts)
    FAIL(b->d, name, "the value '%s' stands between a use of '%s' and its definition", name->text,
         awaited->name);
}

/* If it calls itself, it turns out to have had the signature `_`. */
static Expr *read_unsigned(Block *b, Variable *variable, Position position, Clauses clauses) {
  Desugarer *d = b->d;
  Unsigned function = {variable, d->unsigned_functions};
  if (clauses.at[0].patterns.count)
    d->unsigned_functions = &function;
  variable->pending = true;
  Expr *body = desugar_function(d, *b->scope, position, clauses);
  variable->pending = false;
  d->unsigned_functions = function.outer;
  if (variable->used) {
    Syntax wildcard = {SYNTAX_NAME, position, .text = "_"};
    variable->type = variable->signature = desugar_signature(d, *b->scope, &wildcard);
    variable->lacks_signature = true;
    PUSH(d->arena, *b->out, (Declaration){DECLARE_SIGNATURE, position, .variable = variable});
  }
  return body;
}

static void read_definition(Block *b, const Syntax *name) {
  Desugarer *d = b->d;
  Position position = b->items.at[b->next]->position;
  Clauses clauses = take_equations(b, name->text);
  assert(clauses.count);
  Variable *variable = names_get(&b->declared, name->text);
  if (variable && map_get(&b->assumed, variable)) {
    map_put(&b->assumed, variable, NULL);
    return;
  }
  const char *outer = d->defining;
  d->defining = name->text;
  Expr *body = NULL;
  if (variable && variable->pending) {
    body = desugar_signed_body(d, *b->scope, variable->type, position, clauses);
    variable->pending = false;
  } else {
    variable = variable_new(d->arena, name->text, NULL);
    body = read_unsigned(b, variable, position, clauses);
    declare(b, name, variable);
  }
  d->defining = outer;
  prevent_circularity(b, name, variable, body);
  PUSH(d->arena, *b->out, (Declaration){DECLARE_DEFINITION, position, variable, .body = body});
}

/* Each has its equations right after its signature, or after the signatures of the others. */
static void read_measures(Block *b, const Syntax *first) {
  WrittenMeasures written = {0};
  for (const Syntax *item = first; item;) {
    const Syntax *name = item->parts.at[0];
    claim_name(b, name, variable_new(b->d->arena, name->text, NULL));
    PUSH(b->d->arena, written, (WrittenMeasure){item, take_equations(b, name->text)});
    for (size_t i = 0;
         b->next < b->items.count && defined_name(b->items.at[b->next]) && i < written.count; i++)
      if (!written.at[i].equations.count)
        written.at[i].equations = take_equations(b, written.at[i].declaration->parts.at[0]->text);
    bool has_more = b->next < b->items.count && b->items.at[b->next]->kind == SYNTAX_MEASURE;
    item = has_more ? b->items.at[b->next++] : NULL;
  }
  declare_measures(b->d, b->scope, written, b->out);
}

static void read_item(Block *b) {
  const Syntax *item = b->items.at[b->next];
  if (defined_name(item)) {
    read_definition(b, defined_name(item));
    return;
  }
  b->next++;
  if (item->kind == SYNTAX_EQUATION)
    FAIL(b->d, item, "expected the name that this equation defines");
  else if (item->kind == SYNTAX_ALIAS)
    declare_alias(b->d, b->scope, item);
  else if (item->kind == SYNTAX_DATA)
    declare_data(b->d, b->scope, item, b->out);
  else if (item->kind == SYNTAX_MEASURE)
    read_measures(b, item);
  else
    read_signature(b, item);
}

static void read_block(Desugarer *d, Scope *scope, Syntaxes items, bool is_top_level,
                       Declarations *out) {
  Block b = {d, scope, items, .is_top_level = is_top_level, .out = out};
  b.declared.map = b.last_defined.map = b.assumed = (Map){.arena = d->arena};
  EACH (i, items)
    if (defined_name(items.at[i]))
      names_put(&b.last_defined, defined_name(items.at[i])->text, &items.at[i]);
  while (b.next < items.count && !d->context->error.message)
    read_item(&b);
}

void desugar_declarations(Desugarer *d, Scope *scope, Syntaxes items, Declarations *out) {
  read_block(d, scope, items, true, out);
}

/* `let p = e, rest in body` is `case e of p -> let rest in body`. */
static Expr *desugar_pattern_binding(Desugarer *d, Scope scope, Syntaxes items,
                                     const Syntax *body) {
  const Syntax *binding = items.at[0];
  Clause right_side = {.body = binding->parts.at[1]}; /* which may have guards */
  Expr *value =
      desugar_function(d, scope, binding->position, (Clauses){.at = &right_side, .count = 1});
  Expr *match = match_of(d, binding->position, EXPRS(d->arena, value));
  Patterns pattern = desugar_patterns(d, &scope, (Syntaxes){.at = binding->parts.at, .count = 1});
  Syntaxes rest = {.at = items.at + 1, .count = items.count - 1};
  PUSH(d->arena, match->arms, (Arm){pattern, .body = desugar_let(d, scope, rest, body)});
  return match;
}

Expr *desugar_let(Desugarer *d, Scope scope, Syntaxes items, const Syntax *body) {
  if (!items.count)
    return desugar_code(d, scope, body);
  size_t named = 0;
  while (named < items.count &&
         (items.at[named]->kind != SYNTAX_EQUATION || defined_name(items.at[named])))
    named++;
  if (!named)
    return desugar_pattern_binding(d, scope, items, body);
  Expr *let = expr_new(d->arena, (Expr){.kind = EXPR_LET, items.at[0]->position});
  read_block(d, &scope, (Syntaxes){.at = items.at, .count = named}, false, &let->declarations);
  Syntaxes rest = {.at = items.at + named, .count = items.count - named};
  let->parts = EXPRS(d->arena, desugar_let(d, scope, rest, body));
  return let;
}
