#include "frontend-irt/generate/finite.h"

/* The data types whose fields are being looked at. */
typedef struct Enclosing {
  const Sort *sort;
  const struct Enclosing *outer;
} Enclosing;

static bool is_finite(Generator *g, const Map *finite, Sort *sort, const Enclosing *enclosing);

static bool is_part_of(const Sort *part, Sort *sort) {
  sort = sort_head(sort);
  bool found = part == sort;
  EACH (i, sort->parts)
    found = found || is_part_of(part, sort->parts.at[i]);
  return found;
}

/* A type may also come back as its own argument, as in `Maybe (Maybe Bool)`. */
static bool recurs(const Sort *sort, const Enclosing *enclosing) {
  while (enclosing && enclosing->sort->data != sort->data)
    enclosing = enclosing->outer;
  bool is_argument = false;
  for (size_t i = 0; enclosing && i < enclosing->sort->parts.count; i++)
    is_argument |= is_part_of(sort, enclosing->sort->parts.at[i]);
  return enclosing && !is_argument;
}

static bool has_finite_fields(Generator *g, const Map *finite, const Enclosing *here) {
  const DataType *data = here->sort->data;
  EACH (i, data->constructors) {
    Sorts fields = field_sorts(g, data->constructors.at[i], here->sort);
    EACH (k, fields)
      if (!is_finite(g, finite, fields.at[k], here))
        return false;
  }
  return data->constructors.count > 0;
}

static bool is_collection(const Generator *g, const Sort *sort) {
  return sort->data == g->builtins->set || sort->data == g->builtins->map;
}

/* The logic cannot tell that a type of functions is finite. */
static bool is_finite(Generator *g, const Map *finite, Sort *sort, const Enclosing *enclosing) {
  sort = sort_head(sort);
  if (sort->kind != SORT_DATA)
    return sort->kind == SORT_VARIABLE && map_get(finite, sort->variable);
  if (!sort->data->spelling)
    return !recurs(sort, enclosing) && has_finite_fields(g, finite, &(Enclosing){sort, enclosing});
  bool result = is_collection(g, sort) || sort->data == g->builtins->boolean->data;
  EACH (i, sort->parts)
    result = result && is_finite(g, finite, sort->parts.at[i], enclosing);
  return result;
}

/* Going backwards, a caller's variables are mostly settled before those of what it calls. */
Map finite_variables(Generator *g) {
  Map finite = {.arena = g->arena};
  for (bool news = true; news;) {
    news = false;
    for (size_t i = g->instantiations.count; i--;) {
      Instantiation use = g->instantiations.at[i];
      if (!map_get(&finite, use.variable) && is_finite(g, &finite, use.sort, NULL))
        news = map_add(&finite, use.variable);
    }
  }
  return finite;
}

bool has_surplus(Generator *g, const Map *finite, Sort *sort) {
  sort = sort_head(sort);
  if (!sort->data || !(sort->data->spelling || sort->data->is_native))
    return is_finite(g, finite, sort, NULL);
  bool found = false;
  EACH (i, sort->parts)
    found = found || has_surplus(g, finite, sort->parts.at[i]);
  return found;
}
