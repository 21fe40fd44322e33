#include "frontend-irt/ehc/spell.h"

#include <ctype.h>
#include <string.h>

static void add_encoded(Text *out, const char *name) {
  for (; *name; name++) {
    if (isalnum((unsigned char)*name) || strchr("_.'", *name))
      text_add_bytes(out, name, 1);
    else
      text_format(out, "%%%02X", (unsigned char)*name);
  }
}

static const char *remember(Speller *s, const void *thing, Text *name) {
  const char *kept = text_finish(name, s->arena);
  map_put(&s->names, thing, kept);
  return kept;
}

static Text numbered(Speller *s, const char *prefix, const char *name) {
  Text text = {0};
  text_add(&text, *prefix || isalpha((unsigned char)*name) || *name == '_' ? prefix : "operator.");
  add_encoded(&text, name);
  text_format(&text, "#%zu", ++s->numbered);
  return text;
}

static const char *name_of(Speller *s, const void *thing, const char *prefix, const char *name) {
  const char *known = map_get(&s->names, thing);
  if (known)
    return known;
  Text text = numbered(s, prefix, name);
  return remember(s, thing, &text);
}

const char *spell_binder(Speller *s, const Node *binder) {
  Text text = numbered(s, "", binder->variable->name);
  if (binder->kind == NODE_EXISTS) {
    text_add(&text, "#");
    add_encoded(&text, binder->text);
    text_format(&text, "#%u#%u", binder->variable->call.line, binder->variable->call.column);
  }
  return remember(s, binder->variable, &text);
}

/* `generic` are the sort variables of a polymorphic constant. Others are sorts of their own. */
static void add_sort(Speller *s, Text *out, Sort *sort, TypeVariables generic);

static void add_sorts(Speller *s, Text *out, Sorts sorts, TypeVariables generic) {
  EACH (i, sorts) {
    text_add(out, i ? " " : "");
    add_sort(s, out, sorts.at[i], generic);
  }
}

static void add_function_sort(Speller *s, Text *out, Sort *sort, TypeVariables generic,
                              size_t variables) {
  Sorts domains = {0};
  for (; sort->kind == SORT_FUNCTION; sort = sort_head(sort->parts.at[1]))
    PUSH(s->arena, domains, sort->parts.at[0]);
  text_format(out, "(func %zu (", variables);
  add_sorts(s, out, domains, generic);
  text_add(out, ") ");
  add_sort(s, out, sort, generic);
  text_add(out, ")");
}

static void add_variable_sort(Speller *s, Text *out, const TypeVariable *variable,
                              TypeVariables generic) {
  EACH (i, generic) {
    if (generic.at[i] == variable) {
      text_format(out, "@(%zu)", i);
      return;
    }
  }
  text_add(out, name_of(s, variable, "Type.", variable->name));
}

static const char *data_name(Speller *s, DataType *data) {
  if (data->is_native && !map_get(&s->names, data))
    PUSH(s->arena, s->native, data);
  return data->spelling ? data->spelling : name_of(s, data, "", data->name);
}

static void add_data_sort(Speller *s, Text *out, const Sort *sort, TypeVariables generic) {
  const char *name = data_name(s, sort->data);
  if (!sort->parts.count) {
    text_add(out, name);
    return;
  }
  text_format(out, "(%s ", name);
  add_sorts(s, out, sort->parts, generic);
  text_add(out, ")");
}

static void add_sort(Speller *s, Text *out, Sort *sort, TypeVariables generic) {
  sort = sort_head(sort);
  if (sort->kind == SORT_HOLE)
    text_add(out, "int");
  else if (sort->kind == SORT_FORALL)
    text_add(out, "Polymorphic");
  else if (sort->kind == SORT_VARIABLE)
    add_variable_sort(s, out, sort->variable, generic);
  else if (sort->kind == SORT_FUNCTION)
    add_function_sort(s, out, sort, generic, 0);
  else
    add_data_sort(s, out, sort, generic);
}

void spell_sort(Speller *s, Text *out, Sort *sort) {
  add_sort(s, out, sort, (TypeVariables){0});
}

static void add_constructor(Speller *s, Text *out, const Constructor *constructor) {
  const Operator *function = &constructor->function;
  text_format(out, "(%s (", name_of(s, function, "", function->name));
  const Type *arrow = function->type->body;
  for (size_t i = 0; i < function->arity; i++, arrow = arrow->body) {
    const Operator *selector = constructor->selectors[i];
    text_format(out, "%s(%s ", i ? " " : "", name_of(s, selector, "", selector->name));
    add_sort(s, out, arrow->binder->sort, constructor->data->parameters);
    text_add(out, ")");
  }
  text_add(out, "))");
}

void spell_datatypes(Speller *s, Text *out) {
  EACH (i, s->native) {
    DataType *data = s->native.at[i];
    text_format(out, "(datatype (%s %zu) (", data_name(s, data), data->parameters.count);
    EACH (k, data->constructors) {
      text_add(out, k ? " " : "");
      add_constructor(s, out, data->constructors.at[k]);
    }
    text_add(out, "))\n");
  }
}

/* A constructor, a tester or a selector, which its datatype declares. */
static const char *member_name(Speller *s, const Operator *function) {
  const Constructor *owner = function->owner;
  data_name(s, owner->data);
  if (function == owner->tester)
    return arena_format(s->arena, "is$%s", member_name(s, &owner->function));
  return name_of(s, function, "", function->name);
}

static const char *declared_constant(Speller *s, const Operator *function) {
  if (function->owner && function->owner->data->is_native)
    return member_name(s, function);
  if (map_get(&s->names, function))
    return map_get(&s->names, function);
  const char *name = name_of(s, function, "", function->name);
  TypeVariables generic = function->type->bound;
  Sort *sort = sort_head(type_sort(s->arena, function->type->body));
  text_format(&s->declarations, "(constant %s ", name);
  if (generic.count)
    add_function_sort(s, &s->declarations, sort, generic, generic.count);
  else
    spell_sort(s, &s->declarations, sort);
  text_add(&s->declarations, ")\n");
  return name;
}

static const char *declared_unknown(Speller *s, const Unknown *unknown) {
  if (map_get(&s->names, unknown))
    return map_get(&s->names, unknown);
  Text text = {0};
  text_format(&text, "$k%zu", ++s->numbered);
  const char *name = remember(s, unknown, &text);
  text_format(&s->declarations, "(var %s (", name);
  add_sorts(s, &s->declarations, unknown->sorts, (TypeVariables){0});
  text_add(&s->declarations, "))\n");
  return name;
}

static void add_call(Speller *s, Text *out, const char *function, Terms arguments) {
  text_format(out, arguments.count ? "(%s" : "%s", function);
  EACH (i, arguments) {
    text_add(out, i || *function ? " " : "");
    spell_term(s, out, arguments.at[i]);
  }
  text_add(out, arguments.count ? ")" : "");
}

static void add_interpreted(Speller *s, Text *out, const Term *term) {
  for (const char *at = term->function->spelling; *at; at++) {
    if (*at == '%')
      spell_term(s, out, term->parts.at[*++at - '1']);
    else
      text_add_bytes(out, at, 1);
  }
}

static void add_cast(Speller *s, Text *out, const Term *term) {
  text_add(out, "(cast ");
  spell_term(s, out, term->parts.at[0]);
  text_add(out, " ");
  spell_sort(s, out, term->sort);
  text_add(out, ")");
}

static void add_defined(Speller *s, Text *out, const Term *term) {
  Term *argument = term->parts.at[0];
  bool needs_name = argument->kind != EXPR_VARIABLE;
  if (needs_name) {
    Variable *name = variable_new(s->arena, "measured", NULL);
    text_format(out, "(let ((%s ", name_of(s, name, "", name->name));
    spell_term(s, out, argument);
    text_add(out, ")) ");
    argument = term_variable(s->arena, name);
  }
  spell_term(s, out, term_substitute(s->arena, term->function->definition, NULL, argument));
  text_add(out, needs_name ? ")" : "");
}

void spell_term(Speller *s, Text *out, const Term *term) {
  if (term->kind == EXPR_VARIABLE)
    text_add(out, map_get(&s->names, term->variable));
  else if (term->kind == EXPR_LITERAL)
    text_add(out, term->text);
  else if (term->kind == EXPR_APPLY)
    add_call(s, out, "", term->parts);
  else if (term->kind == TERM_UNKNOWN)
    add_call(s, out, declared_unknown(s, term->unknown), term->parts);
  else if (term->kind == TERM_CAST)
    add_cast(s, out, term);
  else if (term->function->definition)
    add_defined(s, out, term);
  else if (term->function->spelling)
    add_interpreted(s, out, term);
  else
    add_call(s, out, declared_constant(s, term->function), term->parts);
}

void spell_escaped(Text *out, const char *text) {
  for (; *text; text++) {
    if (*text == '"' || *text == '\\' || *text == '\n')
      text_add(out, "\\");
    text_add_bytes(out, *text == '\n' ? "n" : text, 1);
  }
}
