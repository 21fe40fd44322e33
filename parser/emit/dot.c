/* The dependency graph, for Graphviz. An edge leads from what is assumed to what is derived. */
#include "logic/problem/components.h"
#include "parser/emit/emit.h"

static const char cycle_style[] = "color=red, penwidth=2";

typedef struct {
  Smt *smt;
  Text *out;
  Components components;
} Graph;

/* In a label, Graphviz reads both backslashes and HTML's entities. */
static void print_escaped(Text *out, const char *text) {
  for (; *text; text++) {
    if (*text == '"' || *text == '\\')
      text_format(out, "\\%c", *text);
    else if (*text == '&')
      text_add(out, "&amp;");
    else if ((unsigned char)*text < ' ' || *text == '\x7F')
      text_format(out, "\\\\x%02X", (unsigned)*text);
    else
      text_add_bytes(out, text, 1);
  }
}

/* `drawn` holds the binders and predicates that already lead to the head's node. */
static void print_edges(Graph *g, const Constraint *head, Map *drawn) {
  const Predicate *derived = head->kind == CONSTRAINT_CALL ? head->call.predicate : NULL;
  const char *node = derived ? arena_format(g->smt->arena, "p%zu", derived->index) : "claims";
  const size_t *component = g->components.of_predicate;
  for (const Constraint *binder = head->outer; binder && map_add(drawn, binder);
       binder = binder->outer) {
    if (binder->kind == CONSTRAINT_EXISTS)
      text_format(g->out, "  e%zu -> %s [style=dashed];\n", binder->index, node);
    EACH (i, binder->calls) {
      size_t assumed = binder->calls.at[i].predicate->index;
      bool cycle = derived && component[assumed] == component[derived->index];
      if (map_add(drawn, binder->calls.at[i].predicate))
        text_format(g->out, "  p%zu -> %s [%s];\n", assumed, node, cycle ? cycle_style : "");
    }
  }
}

void emit_dot(Smt *smt, const Problem *problem, Text *out) {
  size_t count = problem->predicates.count;
  Graph g = {smt, out, components_of(smt->arena, problem)};
  Map *drawn = NEW_ARRAY(smt->arena, Map, count + 1);
  text_add(out, "digraph dependencies {\n  claims [shape=box];\n");
  EACH (i, problem->heads) {
    const Constraint *head = problem->heads.at[i];
    Map *own = &drawn[head->kind == CONSTRAINT_CALL ? head->call.predicate->index : count];
    own->arena = smt->arena;
    print_edges(&g, head, own);
  }
  EACH (i, problem->predicates) {
    text_format(out, "  p%zu [label=\"", i);
    print_escaped(out, problem->predicates.at[i]->name);
    bool cyclic = g.components.recursive[i];
    text_format(out, "\"%s%s];\n", cyclic ? ", " : "", cyclic ? cycle_style : "");
  }
  EACH (i, problem->existentials) {
    Terms variables = problem->existentials.at[i]->variables;
    text_format(out, "  e%zu [shape=diamond, color=blue, label=\"exists", i);
    EACH (k, variables) {
      text_add(out, " ");
      print_escaped(out, smt_variable_name(smt, variables.at[k]));
    }
    text_add(out, "\"];\n");
  }
  text_add(out, "}\n");
}
