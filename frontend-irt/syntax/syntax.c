#include "frontend-irt/syntax/syntax.h"

#include <ctype.h>
#include <string.h>

enum { LARGEST_TUPLE = 7 };

Syntax *syntax_leaf(Context *context, SyntaxKind kind, Position position, const char *text) {
  Syntax *leaf = NEW(context->arena, Syntax);
  *leaf = (Syntax){kind, position, .text = text};
  return leaf;
}

Syntax *syntax_append(Context *context, Syntax *node, Syntax *part) {
  PUSH(context->arena, node->parts, part);
  size_t depth = part ? part->depth + node->parts.count : 0;
  if (depth > SYNTAX_MAX_DEPTH)
    REPORT(context, part->position, "the program is nested too deeply here: the limit is %d",
           SYNTAX_MAX_DEPTH);
  if (depth > node->depth)
    node->depth = depth;
  return node;
}

Syntax *syntax_append_all(Context *context, Syntax *node, const Syntax *sequence) {
  EACH (i, sequence->parts)
    syntax_append(context, node, sequence->parts.at[i]);
  return node;
}

Syntax *syntax_node(Context *context, SyntaxKind kind, Position position, Syntax *const *parts,
                    size_t count) {
  Syntax *node = syntax_leaf(context, kind, position, "");
  for (size_t i = 0; i < count; i++)
    syntax_append(context, node, parts[i]);
  return node;
}

Syntax *syntax_apply(Context *context, Syntax *function, Syntax *argument) {
  if (function->kind != SYNTAX_APPLY)
    function = syntax_node(context, SYNTAX_APPLY, function->position, &function, 1);
  return syntax_append(context, function, argument);
}

Syntax *syntax_builtin(Context *context, Position position, const char *name) {
  SyntaxKind kind = isupper((unsigned char)name[0]) ? SYNTAX_CONSTRUCTOR : SYNTAX_NAME;
  Syntax *leaf = syntax_leaf(context, kind, position, name);
  leaf->from_prelude = true;
  return leaf;
}

Syntax *syntax_tuple(Context *context, Position position, const Syntax *items) {
  if (items->parts.count == 1)
    return items->parts.at[0];
  if (items->parts.count > LARGEST_TUPLE)
    REPORT(context, position, "a tuple has at most %d components", LARGEST_TUPLE);
  const char *name = arena_format(context->arena, "Tuple%zu", items->parts.count);
  Syntax *tuple = syntax_builtin(context, position, name);
  EACH (i, items->parts)
    tuple = syntax_apply(context, tuple, items->parts.at[i]);
  return tuple;
}

Syntax *syntax_list(Context *context, Position position, const Syntax *items) {
  Syntax *list = syntax_builtin(context, position, "Nil");
  for (size_t i = items->parts.count; i--;) {
    Syntax *item = items->parts.at[i];
    Position at = i ? item->position : position;
    Syntax *parts[] = {syntax_builtin(context, at, "Cons"), item, list};
    list = syntax_node(context, SYNTAX_APPLY, at, parts, LENGTH(parts));
  }
  return list;
}

Syntax *syntax_set(Context *context, Position position, const Syntax *items) {
  Syntax *set = NULL;
  for (size_t i = items->parts.count; i--;) {
    Syntax *parts[] = {syntax_builtin(context, position, set ? "insert" : "single"),
                       items->parts.at[i], set};
    set = syntax_node(context, SYNTAX_APPLY, position, parts, LENGTH(parts) - !set);
  }
  return set;
}

Syntax *syntax_refined(Context *context, Position position, Syntax *left, Syntax *predicate) {
  bool named = left->kind == SYNTAX_NAME;
  Syntax *parts[] = {named ? left : NULL, named ? NULL : left, predicate};
  return syntax_node(context, SYNTAX_REFINED, position, parts, LENGTH(parts));
}

static bool is_word(Syntaxes words, size_t index, const char *text) {
  return index < words.count && strcmp(words.at[index]->text, text) == 0;
}

/* A type ends at a comma, after its braces, or before the next `name:`. */
static Syntax *take_ghost_type(Context *context, Syntaxes words, size_t *next) {
  Position colon = words.at[(*next)++]->position;
  Syntax *type = NULL;
  for (; *next < words.count && !(type && type->kind == SYNTAX_REFINED) &&
         !is_word(words, *next, ",") && !is_word(words, *next + 1, ":");
       ++*next)
    type = type ? syntax_apply(context, type, words.at[*next]) : words.at[*next];
  if (!type)
    REPORT(context, colon, "expected a type after this ':'");
  return type;
}

Syntax *syntax_ghosts(Context *context, const Syntax *words) {
  Syntax *binders = syntax_leaf(context, SYNTAX_SEQUENCE, words->position, "");
  for (size_t next = 0; next < words->parts.count;) {
    Syntax *parts[] = {words->parts.at[next++], NULL};
    if (parts[0]->kind != SYNTAX_NAME)
      REPORT(context, parts[0]->position,
             "expected the name of an implicit; the type of lists is written 'List a'");
    if (is_word(words->parts, next, ":"))
      parts[1] = take_ghost_type(context, words->parts, &next);
    next += is_word(words->parts, next, ",");
    syntax_append(context, binders,
                  syntax_node(context, SYNTAX_BINDER, parts[0]->position, parts, LENGTH(parts)));
  }
  return binders;
}
