/* Terms in the notation of programs. */
#include "frontend-irt/core/type.h"

#include <string.h>

enum { PRECEDENCE_OF_CALLS = 100, PRECEDENCE_OF_ATOMS, MOST_EXPANSIONS = 16 };

typedef struct {
  Text text;
  Names first;       /* the first Variable of each name */
  Names shared;      /* the names that several have */
  size_t expansions; /* of variables into what they name */
} Shower;

static void note_names(Shower *s, const Term *term) {
  if (term->kind == EXPR_VARIABLE) {
    const Variable *first = names_get(&s->first, term->variable->name);
    if (first != term->variable)
      names_put(first ? &s->shared : &s->first, term->variable->name, term->variable);
  }
  EACH (i, term->parts)
    note_names(s, term->parts.at[i]);
}

static bool is_tuple(const Term *term) {
  return term_is_construction(term) && term->function->owner->is_tuple;
}

static bool is_builtin(const Term *term, const char *name) {
  return term->kind == EXPR_OPERATION && term->function->spelling &&
         strcmp(term->function->name, name) == 0;
}

static bool is_conditional(const Term *term) {
  return is_builtin(term, "ifThenElse");
}

static bool is_set(const Term *term) {
  return is_builtin(term, "emptySet") || is_builtin(term, "single");
}

static unsigned precedence_of(const Term *term) {
  if (!term->parts.count || is_tuple(term) || is_set(term))
    return PRECEDENCE_OF_ATOMS;
  if (is_conditional(term))
    return 0;
  bool infix = term->kind == EXPR_OPERATION && term->function->precedence;
  return infix ? term->function->precedence : PRECEDENCE_OF_CALLS;
}

static void show(Shower *s, const Term *term, unsigned least);

static void show_operation(Shower *s, const Term *term) {
  static const char *const keywords[] = {"if ", " then ", " else "};
  const Operator *function = term->function;
  if (function->precedence) {
    show(s, term->parts.at[0], function->precedence + 1);
    text_format(&s->text, " %s ", function->name);
    show(s, term->parts.at[1], function->precedence + 1);
  } else if (is_conditional(term)) {
    for (size_t i = 0; i < LENGTH(keywords); i++) {
      text_add(&s->text, keywords[i]);
      show(s, term->parts.at[i], 0);
    }
  } else if (is_tuple(term) || is_set(term)) {
    text_add(&s->text, is_set(term) ? "{" : "(");
    EACH (i, term->parts) {
      text_add(&s->text, i ? ", " : "");
      show(s, term->parts.at[i], 0);
    }
    text_add(&s->text, is_set(term) ? "}" : ")");
  } else {
    text_add(&s->text, function->name);
    EACH (i, term->parts) {
      text_add(&s->text, " ");
      show(s, term->parts.at[i], PRECEDENCE_OF_ATOMS);
    }
  }
}

static void show_variable(Shower *s, const Variable *variable) {
  text_add(&s->text, variable->name);
  bool is_witness = !variable->type;
  if (variable->call.line && !variable->shown &&
      (is_witness || names_get(&s->shared, variable->name)))
    text_format(&s->text, "@%u:%u", variable->call.line, variable->call.column);
}

/* Parentheses enclose a term whose precedence is less than `least`. */
static void show(Shower *s, const Term *term, unsigned least) {
  if (term->kind == EXPR_VARIABLE && term->variable->shown && s->expansions++ < MOST_EXPANSIONS)
    term = term->variable->shown;
  bool enclosed = precedence_of(term) < least;
  text_add(&s->text, enclosed ? "(" : "");
  if (term->kind == EXPR_OPERATION) {
    show_operation(s, term);
  } else if (term->kind == EXPR_APPLY) {
    show(s, term->parts.at[0], PRECEDENCE_OF_CALLS);
    text_add(&s->text, " ");
    show(s, term->parts.at[1], PRECEDENCE_OF_ATOMS);
  } else if (term->kind == EXPR_VARIABLE) {
    show_variable(s, term->variable);
  } else {
    text_add(&s->text, term->text);
  }
  text_add(&s->text, enclosed ? ")" : "");
}

const char *term_show(Arena *arena, const Term *term) {
  Shower s = {.first.map.arena = arena, .shared.map.arena = arena};
  note_names(&s, term);
  show(&s, term, 0);
  return text_finish(&s.text, arena);
}
