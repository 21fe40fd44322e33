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

static void add_data_sort(Speller *s, Text *out, const Sort *sort, TypeVariables generic) {
  const DataType *data = sort->data;
  const char *name = data->spelling ? data->spelling : name_of(s, data, "", data->name);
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
  if (sort->kind == SORT_HOLE || (sort->kind == SORT_DATA && sort->data->is_enum))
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

static const char *declared_constant(Speller *s, const Operator *function) {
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

/* Whatever an uninterpreted function gives must be a value of its type, even of an enumeration. */
static void add_uninterpreted(Speller *s, Text *out, const Term *term) {
  const Type *result = term->function->type->body;
  while (result->kind == TYPE_FUNCTION)
    result = result->body;
  const DataType *data = sort_head(type_sort(s->arena, result))->data;
  bool is_enum = data && data->is_enum;
  text_add(out, is_enum ? "(mod " : "");
  add_call(s, out, declared_constant(s, term->function), term->parts);
  if (is_enum)
    text_format(out, " %zu)", data->constructors.count);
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
  else if (term->function->spelling)
    add_interpreted(s, out, term);
  else
    add_uninterpreted(s, out, term);
}

void spell_escaped(Text *out, const char *text) {
  for (; *text; text++) {
    if (*text == '"' || *text == '\\' || *text == '\n')
      text_add(out, "\\");
    text_add_bytes(out, *text == '\n' ? "n" : text, 1);
  }
}
