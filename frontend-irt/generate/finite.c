/* A polymorphic definition is checked once, with infinitely many values for each type variable. If
 * it needs a ghost of such a type, the solver may pick one that differs from all the others, and
 * Bool would have none to offer. So these variables must not stand for finite sorts. */
#include "frontend-irt/generate/generator.h"

static bool is_finite(const Builtins *builtins, Sort *sort) {
  sort = sort_head(sort);
  if (sort->data == builtins->boolean->data)
    return true;
  bool finite = sort->data == builtins->set || sort->data == builtins->map;
  EACH (i, sort->parts)
    finite = finite && is_finite(builtins, sort->parts.at[i]);
  return finite;
}

/* Notes the variables on which it depends whether the sort is finite. True if one is new. */
static bool note_variables(const Builtins *builtins, Sort *sort, Map *noted) {
  sort = sort_head(sort);
  bool news = sort->kind == SORT_VARIABLE && map_add(noted, sort->variable);
  if (sort->data == builtins->set || sort->data == builtins->map)
    EACH (i, sort->parts)
      news |= note_variables(builtins, sort->parts.at[i], noted);
  return news;
}

void refuse_finite_instances(Generator *g) {
  Map infinite = {.arena = g->arena};
  bool news = false;
  EACH (i, g->choices)
    if (g->choices.at[i]->is_live)
      news |= note_variables(g->builtins, g->choices.at[i]->variable->sort, &infinite);
  while (news) {
    news = false;
    for (size_t i = g->instantiations.count; i--;) {
      Instantiation use = g->instantiations.at[i];
      if (!map_get(&infinite, use.variable))
        continue;
      news |= note_variables(g->builtins, use.sort, &infinite);
      if (is_finite(g->builtins, use.sort))
        REPORT(g->context, use.position,
               "'%s' cannot stand for the finite type '%s' here, because the definition needs "
               "ghosts of that type: give the definition a signature for this type",
               use.variable->name, sort_show(g->arena, use.sort));
    }
  }
}
