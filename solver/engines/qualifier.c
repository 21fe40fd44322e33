#include "solver/engines/qualifier.h"

#include "logic/smt/term.h"

typedef struct {
  Smt *smt;
  const Qualifier *qualifier;
  Term self;
  Terms choices;
  InstanceTaker *take;
  void *data;
} Search;

/* Extends the arguments so far in every way. Returns whether more instances are wanted. */
static bool extend(const Search *s, Terms args) {
  Terms parameters = s->qualifier->parameters;
  if (args.count == parameters.count)
    return s->take(s->data, term_substitute(s->smt, s->qualifier->body, parameters, args));
  Sort sort = term_sort(s->smt, parameters.at[args.count++]);
  EACH (i, s->choices) {
    LAST(args) = s->choices.at[i];
    if (LAST(args) != s->self && term_sort(s->smt, LAST(args)) == sort && !extend(s, args))
      return false;
  }
  return true;
}

void qualifier_instantiate(Smt *smt, const Qualifier *qualifier, Term self, Terms choices,
                           InstanceTaker *take, void *data) {
  if (self && term_sort(smt, qualifier->parameters.at[0]) != term_sort(smt, self))
    return;
  Terms args = {.at = NEW_ARRAY(smt->arena, Term, qualifier->parameters.count)};
  if (self)
    args.at[args.count++] = self;
  extend(&(Search){smt, qualifier, self, choices, take, data}, args);
}
