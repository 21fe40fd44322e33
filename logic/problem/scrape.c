#include "logic/problem/scrape.h"

#include "logic/smt/term.h"

enum { MOST_PARAMETERS = 3 };

typedef struct {
  Smt *smt;
  bool guards_too;
  Map shapes;
  Qualifiers found;
} Scraper;

static void scrape_conjunct(Scraper *s, Term conjunct) {
  Smt *smt = s->smt;
  Terms variables = term_variables(smt, TERMS(conjunct));
  if (variables.count > MOST_PARAMETERS ||
      !map_add(&s->shapes, term_shape(smt, variables, conjunct)))
    return;
  EACH (first, variables) {
    Qualifier qualifier = {.body = conjunct};
    EACH (i, variables)
      PUSH(smt->arena, qualifier.parameters, variables.at[(first + i) % variables.count]);
    PUSH(smt->arena, s->found, qualifier);
  }
}

static void scrape_formula(Scraper *s, Term formula) {
  Terms conjuncts = term_conjuncts(s->smt, formula);
  EACH (i, conjuncts)
    scrape_conjunct(s, conjuncts.at[i]);
}

static void scrape(Scraper *s, const Constraint *c) {
  if (c->kind == CONSTRAINT_CLAIM) {
    scrape_formula(s, c->claim);
  } else if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      scrape(s, c->parts.at[i]);
  } else if (c->kind != CONSTRAINT_CALL) {
    if (s->guards_too)
      scrape_formula(s, c->guard);
    scrape(s, c->body);
  }
}

Qualifiers scrape_qualifiers(Smt *smt, const Problem *problem, bool guards_too) {
  Scraper scraper = {smt, guards_too, .shapes.arena = smt->arena};
  scrape(&scraper, problem->root);
  return scraper.found;
}
