#include "frontend-irt/core/sort.h"

/* Sorts share their parts, so a short program can have one that is exponentially large. */
enum { LARGEST_SORT = 2000 };

unsigned variance_within(unsigned outer, unsigned inner) {
  unsigned flipped = inner == COVARIANT || inner == CONTRAVARIANT ? inner ^ INVARIANT : inner;
  return (outer & COVARIANT ? inner : 0U) | (outer & CONTRAVARIANT ? flipped : 0U);
}

static Sort *make(Arena *arena, Sort sort) {
  Sort *made = NEW(arena, Sort);
  *made = sort;
  return made;
}

Sort *sort_hole(Arena *arena, unsigned level) {
  return make(arena, (Sort){SORT_HOLE, .level = level});
}

Sort *sort_variable(Arena *arena, TypeVariable *variable) {
  return make(arena, (Sort){SORT_VARIABLE, .variable = variable});
}

Sort *sort_data(Arena *arena, DataType *data, Sorts arguments) {
  return make(arena, (Sort){SORT_DATA, .data = data, .parts = arguments});
}

Sort *sort_function(Arena *arena, Sort *domain, Sort *range) {
  Sort *sort = make(arena, (Sort){.kind = SORT_FUNCTION});
  PUSH(arena, sort->parts, domain);
  PUSH(arena, sort->parts, range);
  return sort;
}

Sort *sort_forall(Arena *arena, TypeVariables bound, Sort *body) {
  if (!bound.count)
    return body;
  Sort *sort = make(arena, (Sort){SORT_FORALL, .bound = bound});
  PUSH(arena, sort->parts, body);
  return sort;
}

Sort *sort_head(Sort *sort) {
  Sort *head = sort;
  while (head->filling)
    head = head->filling;
  while (sort != head) {
    Sort *next = sort->filling;
    sort->filling = head;
    sort = next;
  }
  return head;
}

/* Whether `sort` may fill `hole`. Its own holes come down to the level of that one. */
static Unification admit(const Sort *hole, Sort *sort, size_t *size) {
  sort = sort_head(sort);
  if (++*size > LARGEST_SORT)
    return TOO_LARGE;
  if (sort == hole)
    return INFINITE_SORT;
  if (sort->kind == SORT_FORALL)
    return IMPREDICATIVE;
  if (sort->kind == SORT_VARIABLE && sort->variable->level > hole->level)
    return ESCAPE;
  if (sort->level > hole->level)
    sort->level = hole->level;
  Unification result = UNIFIED;
  for (size_t i = 0; result == UNIFIED && i < sort->parts.count; i++)
    result = admit(hole, sort->parts.at[i], size);
  return result;
}

static Unification fill(Sort *hole, Sort *sort) {
  Unification result = admit(hole, sort, &(size_t){0});
  if (result == UNIFIED)
    hole->filling = sort;
  return result;
}

/* No hole may take a bound variable, and none of these may be in use as a fixed one. */
static Unification unify_foralls(Arena *arena, Sort *one, Sort *other) {
  Map renaming = {.arena = arena};
  EACH (i, one->bound) {
    if (one->bound.at[i]->level || other->bound.at[i]->level)
      return ESCAPE;
    map_put(&renaming, one->bound.at[i], sort_variable(arena, other->bound.at[i]));
  }
  EACH (i, other->bound)
    other->bound.at[i]->level = ANY_LEVEL;
  Unification result =
      sort_unify(arena, sort_substitute(arena, one->parts.at[0], &renaming), other->parts.at[0]);
  EACH (i, other->bound)
    other->bound.at[i]->level = 0;
  return result;
}

Unification sort_unify(Arena *arena, Sort *one, Sort *other) {
  one = sort_head(one);
  other = sort_head(other);
  if (one == other)
    return UNIFIED;
  if (one->kind == SORT_HOLE)
    return fill(one, other);
  if (other->kind == SORT_HOLE)
    return fill(other, one);
  if (one->kind != other->kind || one->variable != other->variable || one->data != other->data ||
      one->bound.count != other->bound.count || one->parts.count != other->parts.count)
    return CLASH;
  if (one->kind == SORT_FORALL)
    return unify_foralls(arena, one, other);
  Unification result = UNIFIED;
  for (size_t i = 0; result == UNIFIED && i < one->parts.count; i++)
    result = sort_unify(arena, one->parts.at[i], other->parts.at[i]);
  return result;
}

Sort *sort_substitute(Arena *arena, Sort *sort, const Map *replacements) {
  sort = sort_head(sort);
  Sort *replacement = sort->kind == SORT_VARIABLE ? map_get(replacements, sort->variable) : NULL;
  if (!sort->parts.count)
    return replacement ? replacement : sort;
  Sort *copy = make(arena, *sort);
  copy->parts = (Sorts){0};
  EACH (i, sort->parts)
    PUSH(arena, copy->parts, sort_substitute(arena, sort->parts.at[i], replacements));
  return copy;
}

Sort *sort_instantiate(Arena *arena, Sort *sort, unsigned level, Map *holes) {
  sort = sort_head(sort);
  if (sort->kind != SORT_FORALL)
    return sort;
  for (; sort->kind == SORT_FORALL; sort = sort_head(sort->parts.at[0]))
    EACH (i, sort->bound)
      map_put(holes, sort->bound.at[i], sort_hole(arena, level));
  return sort_substitute(arena, sort, holes);
}

void sort_leaves(Arena *arena, Sort *sort, Sorts *leaves) {
  sort = sort_head(sort);
  if (sort->kind == SORT_HOLE || sort->kind == SORT_VARIABLE)
    PUSH(arena, *leaves, sort);
  EACH (i, sort->parts)
    sort_leaves(arena, sort->parts.at[i], leaves);
}

static void show(Text *out, Sort *sort);

static void show_enclosed(Text *out, Sort *sort, bool as_argument) {
  sort = sort_head(sort);
  bool enclosed = sort->parts.count && (as_argument || sort->kind != SORT_DATA);
  text_add(out, enclosed ? "(" : "");
  show(out, sort);
  text_add(out, enclosed ? ")" : "");
}

static void show(Text *out, Sort *sort) {
  sort = sort_head(sort);
  switch (sort->kind) {
  case SORT_HOLE:
    text_add(out, "_");
    break;
  case SORT_VARIABLE:
    text_add(out, sort->variable->name);
    break;
  case SORT_DATA:
    text_add(out, sort->data->name);
    EACH (i, sort->parts) {
      text_add(out, " ");
      show_enclosed(out, sort->parts.at[i], true);
    }
    break;
  case SORT_FUNCTION:
    show_enclosed(out, sort->parts.at[0], false);
    text_add(out, " -> ");
    show(out, sort->parts.at[1]);
    break;
  case SORT_FORALL:
    text_add(out, "forall");
    EACH (i, sort->bound)
      text_format(out, " %s", sort->bound.at[i]->name);
    text_add(out, ". ");
    show(out, sort->parts.at[0]);
    break;
  }
}

const char *sort_show(Arena *arena, Sort *sort) {
  Text text = {0};
  show(&text, sort);
  return text_finish(&text, arena);
}
