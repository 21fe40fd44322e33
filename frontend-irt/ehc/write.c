/* The layout of a constraint: one binder or head on each line. */
#include "frontend-irt/ehc/spell.h"

/* Indentation stops growing here, or a long chain of binders would take quadratic space. */
enum { DEEPEST_INDENTATION = 30 };

typedef struct {
  Speller speller;
  const char *file;
  Map occurring; /* the Variables in live terms */
  Text body;
} Writer;

static void note_term(Writer *w, const Term *term) {
  if (term->kind == EXPR_VARIABLE)
    map_add(&w->occurring, term->variable);
  EACH (i, term->parts)
    note_term(w, term->parts.at[i]);
}

static void note_node(Writer *w, const Node *node) {
  if (!node->is_live)
    return;
  EACH (i, node->terms)
    note_term(w, node->terms.at[i]);
  EACH (i, node->children)
    note_node(w, node->children.at[i]);
}

static bool binds(const Writer *w, const Node *node) {
  return node->variable && map_get(&w->occurring, node->variable);
}

/* A binder that neither binds nor assumes anything gives way to its children. */
static void add_shown_children(Writer *w, const Node *node, Nodes *shown) {
  EACH (i, node->children) {
    Node *child = node->children.at[i];
    if (child->is_live && (child->terms.count || binds(w, child)))
      PUSH(w->speller.arena, *shown, child);
    else if (child->is_live)
      add_shown_children(w, child, shown);
  }
}

static void start_line(Writer *w, int depth) {
  text_format(&w->body, "\n%*s", 2 * (depth < DEEPEST_INDENTATION ? depth : DEEPEST_INDENTATION),
              "");
}

static void write_predicate(Writer *w, const Term *term) {
  bool is_formula = term->kind != TERM_UNKNOWN;
  text_add(&w->body, is_formula ? "(" : "");
  spell_term(&w->speller, &w->body, term);
  text_add(&w->body, is_formula ? ")" : "");
}

static void write_guard(Writer *w, Terms guard, int depth) {
  if (guard.count == 0) {
    text_add(&w->body, "(true)");
  } else if (guard.count == 1) {
    write_predicate(w, guard.at[0]);
  } else {
    text_add(&w->body, "(and");
    EACH (i, guard) {
      if (guard.count > 2)
        start_line(w, depth + 3);
      else
        text_add(&w->body, " ");
      write_predicate(w, guard.at[i]);
    }
    text_add(&w->body, ")");
  }
}

static void write_head(Writer *w, const Node *head, int depth) {
  text_add(&w->body, head->text ? "(tag " : "");
  write_predicate(w, head->terms.at[0]);
  if (!head->text)
    return;
  start_line(w, depth + 1);
  text_add(&w->body, "\"");
  spell_escaped(&w->body, w->file);
  text_format(&w->body, ":%u:%u: ", head->position.line, head->position.column);
  spell_escaped(&w->body, head->text);
  text_add(&w->body, "\")");
}

static void write_children(Writer *w, const Node *node, int depth);

static void write_binder(Writer *w, const Node *node, int depth) {
  text_add(&w->body, node->kind == NODE_EXISTS ? "(exists ((" : "(forall ((");
  if (binds(w, node)) {
    text_format(&w->body, "%s ", spell_binder(&w->speller, node));
    spell_sort(&w->speller, &w->body, node->variable->sort);
  } else {
    text_add(&w->body, "_ int");
  }
  text_add(&w->body, ") ");
  write_guard(w, node->terms, depth);
  text_add(&w->body, ")");
  write_children(w, node, depth + 1);
  text_add(&w->body, ")");
}

static void write_node(Writer *w, const Node *node, int depth) {
  start_line(w, depth);
  if (node->kind == NODE_HEAD)
    write_head(w, node, depth);
  else
    write_binder(w, node, depth);
}

static void write_children(Writer *w, const Node *node, int depth) {
  Nodes shown = {0};
  Node probe = {NODE_HEAD, .position = node->position, .text = node->text};
  if (node->kind == NODE_FORALL && node->text) {
    probe.terms = EXPRS(w->speller.arena, term_boolean(w->speller.arena, true));
    PUSH(w->speller.arena, shown, &probe);
  }
  add_shown_children(w, node, &shown);
  if (shown.count == 1) {
    write_node(w, shown.at[0], depth);
    return;
  }
  start_line(w, depth);
  text_add(&w->body, shown.count ? "(and" : "(true");
  EACH (i, shown)
    write_node(w, shown.at[i], depth + 1);
  text_add(&w->body, ")");
}

void constraint_write(Arena *arena, const Constraint *constraint, const char *file, Text *out) {
  Writer w = {{arena, .names.arena = arena}, file, .occurring.arena = arena};
  note_node(&w, constraint->root);
  write_children(&w, constraint->root, 1);
  /* The unknowns are not given the variables around them, be they recursive or not. */
  text_add(out, "(fixpoint \"--wide-scope\")\n");
  spell_datatypes(&w.speller, out);
  text_add(out, text_string(&w.speller.declarations));
  text_add(out, "(constraint");
  text_add(out, text_string(&w.body));
  text_add(out, ")\n");
  text_release(&w.speller.declarations);
  text_release(&w.body);
}
