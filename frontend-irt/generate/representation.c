/* How the logic stands for data types and measures.
 *
 * A data type is native if .ehc can declare it: it has a finite value, and does not recur at other
 * arguments or through a set or a map. Any other is opaque: an integer, with uninterpreted
 * functions for its constructors and fields. Types that refer to each other share their lot. */
#include "frontend-irt/generate/generator.h"

#include <assert.h>
#include <stdint.h>

/* In terms. Measures that call each other twice could expand exponentially. */
enum { LARGEST_DEFINITION = 400 };

/* Consecutive data types, none of which refers to one after them. */
typedef struct {
  Generator *g;
  DataTypes types;
  size_t first, last;
  Map inhabited;
} Group;

static bool is_member(const Group *group, const DataType *data) {
  return data && data->constructors.count && data->index >= group->first;
}

static Sorts fields_of(Generator *g, const Constructor *constructor) {
  return field_sorts(g, constructor, &(Sort){.data = constructor->data});
}

static Sorts all_fields(Generator *g, const DataType *data) {
  Sorts fields = {0};
  EACH (i, data->constructors)
    APPEND(g->arena, fields, fields_of(g, data->constructors.at[i]));
  return fields;
}

static void extend(Group *group, Sort *sort) {
  sort = sort_head(sort);
  if (is_member(group, sort->data) && sort->data->index > group->last)
    group->last = sort->data->index;
  EACH (i, sort->parts)
    extend(group, sort->parts.at[i]);
}

static bool has_variable(Generator *g, Sort *sort) {
  Sorts leaves = {0};
  sort_leaves(g->arena, sort, &leaves);
  EACH (i, leaves)
    if (leaves.at[i]->variable)
      return true;
  return false;
}

static bool holds_collection(Sort *sort) {
  sort = sort_head(sort);
  bool found = sort->data && (sort->data->spelling ? sort->parts.count > 0 : sort->data->collects);
  EACH (i, sort->parts)
    found = found || holds_collection(sort->parts.at[i]);
  return found;
}

static bool is_regular(const Group *group, const DataType *owner, Sort *sort, bool collected) {
  assert(owner);
  sort = sort_head(sort);
  bool recurs = is_member(group, sort->data);
  bool regular = !(recurs && collected);
  collected |= sort->data && (sort->data->spelling || sort->data->collects);
  EACH (i, sort->parts) {
    Sort *part = sort_head(sort->parts.at[i]);
    if (sort->data == owner)
      regular &= part->variable == owner->parameters.at[i];
    else if (recurs)
      regular &= part->variable || !has_variable(group->g, part);
    regular = regular && is_regular(group, owner, part, collected);
  }
  return regular;
}

static bool has_constant(const DataType *data) {
  EACH (i, data->constructors)
    if (!data->constructors.at[i]->function.arity)
      return true;
  return false;
}

static bool are_inhabited(const Group *group, Sorts sorts) {
  EACH (i, sorts) {
    const Sort *sort = sort_head(sorts.at[i]);
    if (!sort->data || !sort->data->constructors.count || has_constant(sort->data))
      continue;
    if ((is_member(group, sort->data) && !map_get(&group->inhabited, sort->data)) ||
        !are_inhabited(group, sort->parts))
      return false;
  }
  return true;
}

static bool all_are_inhabited(Group *group) {
  size_t found = 0;
  for (size_t before = SIZE_MAX; found != before;) {
    before = found;
    for (size_t i = group->last + 1; i-- > group->first;) {
      const DataType *data = group->types.at[i];
      bool has_value = !data->constructors.count;
      EACH (k, data->constructors)
        has_value =
            has_value || are_inhabited(group, fields_of(group->g, data->constructors.at[k]));
      found += has_value && map_add(&group->inhabited, data);
    }
  }
  return found == group->last + 1 - group->first;
}

/* Whether a field of this type can be any value of its sort in the logic. */
static bool is_free(const Group *group, const Type *type) {
  bool free = !type->refinement.count &&
              (type->kind == TYPE_VARIABLE ||
               (type->kind == TYPE_DATA && (type->data->is_free || is_member(group, type->data) ||
                                            !type->data->constructors.count)));
  EACH (i, type->arguments)
    free = free && is_free(group, type->arguments.at[i]);
  return free;
}

static bool has_free_fields(const Group *group, const DataType *data) {
  EACH (i, data->constructors)
    for (const Type *arrow = data->constructors.at[i]->function.type->body;
         arrow->kind == TYPE_FUNCTION; arrow = arrow->body)
      if (!is_free(group, arrow->domain))
        return false;
  return true;
}

static void represent_group(Group *group) {
  Generator *g = group->g;
  bool collects = false;
  for (size_t i = group->first; i <= group->last; i++) {
    Sorts fields = all_fields(g, group->types.at[i]);
    EACH (k, fields) {
      extend(group, fields.at[k]);
      collects |= holds_collection(fields.at[k]);
    }
  }
  for (size_t i = group->first; i <= group->last; i++)
    group->types.at[i]->collects = collects;
  bool native = all_are_inhabited(group);
  bool free = true;
  for (size_t i = group->first; i <= group->last; i++) {
    Sorts fields = all_fields(g, group->types.at[i]);
    EACH (k, fields)
      native = native && is_regular(group, group->types.at[i], fields.at[k], false);
    free = free && has_free_fields(group, group->types.at[i]);
  }
  for (size_t i = group->first; i <= group->last; i++) {
    DataType *data = group->types.at[i];
    data->is_native = native && data->constructors.count;
    data->is_free = data->is_native && free;
  }
}

/* Once expanded. `sizes` has that of each measure so far; any other makes it too large. */
static size_t size_of(const Map *sizes, const Term *term) {
  size_t size = 1;
  if (term->kind == EXPR_OPERATION && term->function->cases) {
    const size_t *known = map_get(sizes, term->function);
    size = known ? *known : LARGEST_DEFINITION;
  }
  EACH (i, term->parts)
    size += size_of(sizes, term->parts.at[i]);
  return size;
}

static Term *by_cases(Generator *g, const Operator *measure, const DataType *data) {
  Term *self = term_self(g->arena);
  Term *result = NULL;
  for (size_t i = data->constructors.count; i--;) {
    Constructor *constructor = data->constructors.at[i];
    Term *value = measured(g, measure, constructor, selections(g, constructor, self));
    result =
        result
            ? term_operation(g->arena, g->builtins->conditional,
                             EXPRS(g->arena, constructor_test(g, constructor, self), value, result))
            : value;
  }
  return result;
}

/* A measure that is not recursive needs no uninterpreted function. */
static void define_measure(Generator *g, Operator *measure, Map *sizes) {
  const DataType *data = measure->type->body->domain->data;
  size_t *size = NEW(g->arena, size_t);
  EACH (i, data->constructors)
    *size += size_of(sizes, measure->cases[i].body);
  if (data->is_native && *size < LARGEST_DEFINITION)
    measure->definition = by_cases(g, measure, data);
  else
    *size = 1;
  map_put(sizes, measure, size);
}

void choose_representations(Generator *g, const Program *program) {
  for (size_t first = 0; first < program->data_types.count;) {
    Group group = {g, program->data_types, first, first, .inhabited.arena = g->arena};
    represent_group(&group);
    first = group.last + 1;
  }
  Map sizes = {.arena = g->arena};
  EACH (i, program->declarations) {
    Declaration declaration = program->declarations.at[i];
    if (declaration.kind == DECLARE_MEASURE && declaration.function->cases)
      define_measure(g, declaration.function, &sizes);
  }
}
