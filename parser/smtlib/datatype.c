#include "parser/smtlib/datatype.h"

#include "logic/graph.h"
#include "parser/smtlib/application.h"

#include <string.h>

enum { LARGEST_BATCH = 5000 };

/* A constructor is `(name (selector Sort) ...)`, or a bare name. */
static const Sexp *constructor_name(const Sexp *constructor) {
  return constructor->kind == SEXP_LIST ? constructor->items.at[0] : constructor;
}

static Sexps constructor_fields(const Sexp *constructor) {
  return constructor->kind == SEXP_LIST ? sexp_items_from(constructor, 1) : (Sexps){0};
}

static const char *tester_name(Elaborator *e, const Sexp *constructor) {
  return arena_format(e->smt->arena, "is-%s", constructor_name(constructor)->text);
}

/* Building instances. */

static const Instance *instance_named(Elaborator *e, Type type) {
  return scope_find(&e->instances, type.spelling)->instance;
}

/* Takes the constructor's fields from the front of `types`. */
static Z3_constructor make_constructor(Elaborator *e, const Sexp *constructor, const Type **types) {
  Z3_context z3 = e->smt->z3;
  Sexps fields = constructor_fields(constructor);
  Z3_symbol *names = NEW_ARRAY(e->smt->arena, Z3_symbol, fields.count);
  Sort *sorts = NEW_ARRAY(e->smt->arena, Sort, fields.count);
  unsigned *references = NEW_ARRAY(e->smt->arena, unsigned, fields.count);
  EACH (i, fields) {
    Type type = sort_settle(e, *(*types)++);
    if (!type.sort && type.container)
      return REFUSE_NULL(e, type.container->name,
                         "a datatype that is recursive through %s is not supported",
                         sexp_is(type.container->name, "Seq") ? "a sequence" : "an array");
    names[i] = Z3_mk_string_symbol(z3, fields.at[i]->items.at[0]->text);
    sorts[i] = type.sort;
    if (!type.sort)
      references[i] = (unsigned)instance_named(e, type)->index;
  }
  return Z3_mk_constructor(z3, Z3_mk_string_symbol(z3, constructor_name(constructor)->text),
                           Z3_mk_string_symbol(z3, tester_name(e, constructor)),
                           (unsigned)fields.count, names, sorts, references);
}

static void bind_symbol(Elaborator *e, const char *name, Symbol symbol) {
  application_bind(e, name, (Binding){BINDING_SYMBOL, .symbol = symbol});
}

static void publish(Elaborator *e, Instance *instance, Sort sort) {
  Z3_context z3 = e->smt->z3;
  instance->type.sort = sort;
  map_put(&e->instance_of, sort, instance);
  Sexps constructors = instance->datatype->constructors;
  for (unsigned c = 0; c < constructors.count; c++) {
    bind_symbol(e, constructor_name(constructors.at[c])->text,
                Z3_get_datatype_sort_constructor(z3, sort, c));
    bind_symbol(e, tester_name(e, constructors.at[c]),
                Z3_get_datatype_sort_recognizer(z3, sort, c));
    Sexps fields = constructor_fields(constructors.at[c]);
    for (unsigned f = 0; f < fields.count; f++)
      bind_symbol(e, fields.at[f]->items.at[0]->text,
                  Z3_get_datatype_sort_constructor_accessor(z3, sort, c, f));
  }
}

/* Z3's descriptions of a batch, which are ours to delete. */
typedef struct {
  VECTOR(Z3_symbol) names;
  VECTOR(Z3_constructor) constructors;
  VECTOR(Z3_constructor_list) lists;
} Description;

static bool describe(Elaborator *e, Batch *batch, Description *d) {
  Arena *arena = e->smt->arena;
  EACH (i, *batch)
    batch->at[i]->index = i;
  EACH (i, *batch) {
    const Instance *instance = batch->at[i];
    const Type *fields = instance->fields.at;
    Sexps constructors = instance->datatype->constructors;
    size_t first = d->constructors.count;
    EACH (k, constructors) {
      Z3_constructor made = make_constructor(e, constructors.at[k], &fields);
      if (!made)
        return false;
      PUSH(arena, d->constructors, made);
    }
    PUSH(arena, d->names, elaborator_distinct_name(e, instance->type.spelling));
    PUSH(arena, d->lists,
         Z3_mk_constructor_list(e->smt->z3, (unsigned)constructors.count,
                                d->constructors.at + first));
  }
  return true;
}

/* Each of the batch is recursive through all the others. */
static bool build_together(Elaborator *e, Batch *batch) {
  Z3_context z3 = e->smt->z3;
  Description d = {0};
  bool built = describe(e, batch, &d);
  Sort *sorts = NEW_ARRAY(e->smt->arena, Sort, batch->count);
  if (built) {
    Z3_mk_datatypes(z3, (unsigned)batch->count, d.names.at, sorts, d.lists.at);
    const char *failure = smt_error(e->smt);
    built = !failure || REFUSE(e, batch->at[0]->datatype->name, "bad datatype: %s", failure);
  }
  for (size_t i = 0; built && i < batch->count; i++)
    publish(e, batch->at[i], sorts[i]);
  EACH (i, d.lists)
    Z3_del_constructor_list(z3, d.lists.at[i]);
  EACH (i, d.constructors)
    Z3_del_constructor(z3, d.constructors.at[i]);
  return built;
}

/* This adds to the batch the instances that the fields need. */
static bool read_fields(Elaborator *e, Batch *batch, Instance *instance) {
  if (batch->count > LARGEST_BATCH)
    return REFUSE(e, instance->datatype->name, "this datatype needs too many instances");
  SortContext context = {instance->datatype, instance->args, batch};
  EACH (c, instance->datatype->constructors) {
    Sexps fields = constructor_fields(instance->datatype->constructors.at[c]);
    EACH (f, fields) {
      Type type;
      if (!sort_read_type(e, &context, fields.at[f]->items.at[1], &type))
        return false;
      PUSH(e->smt->arena, instance->fields, type);
    }
  }
  return true;
}

static void add_awaited(Elaborator *e, Types types, Indices *awaited) {
  EACH (i, types) {
    if (types.at[i].container)
      add_awaited(e, types.at[i].container->parts, awaited);
    else if (!types.at[i].sort)
      PUSH(e->smt->arena, *awaited, instance_named(e, types.at[i])->index);
  }
}

/* Z3 makes an array only of sorts that it has, so each instance goes to it as early as it can. */
static bool build(Elaborator *e, Batch *batch) {
  Arena *arena = e->smt->arena;
  EACH (i, *batch)
    if (!read_fields(e, batch, batch->at[i]))
      return false;
  Graph graph = graph_new(arena, batch->count);
  EACH (i, *batch)
    add_awaited(e, batch->at[i]->fields, &graph.edges[i]);
  GraphComponents components = graph_components(arena, graph);
  Batch *groups = NEW_ARRAY(arena, Batch, components.count);
  EACH (i, *batch)
    PUSH(arena, groups[components.of[i] - 1], batch->at[i]);
  for (size_t i = 0; i < components.count; i++)
    if (!build_together(e, &groups[i]))
      return false;
  return true;
}

bool datatype_instantiate(Elaborator *e, Batch *batch, Instance wanted, Sort *sort) {
  const Binding *known = scope_find(&e->instances, wanted.type.spelling);
  if (known) {
    *sort = known->instance->type.sort;
    return true;
  }
  Batch own = {0};
  Batch *joined = batch ? batch : &own;
  Instance *instance = NEW(e->smt->arena, Instance);
  *instance = wanted;
  instance->index = joined->count;
  PUSH(e->smt->arena, *joined, instance);
  scope_bind(&e->instances, wanted.type.spelling,
             (Binding){BINDING_INSTANCE, .instance = instance});
  bool built = batch || build(e, &own);
  *sort = instance->type.sort;
  return built;
}

/* Inferring an instance. */

static Types arguments_of(Elaborator *e, Sort sort) {
  Z3_context z3 = e->smt->z3;
  Types args = {0};
  const Instance *instance = map_get(&e->instance_of, sort);
  for (size_t i = 0; instance && i < instance->args.count; i++)
    PUSH(e->smt->arena, args, sort_settle(e, instance->args.at[i]));
  if (Z3_is_seq_sort(z3, sort))
    PUSH(e->smt->arena, args, sort_as_type(e, Z3_get_seq_sort_basis(z3, sort)));
  if (Z3_get_sort_kind(z3, sort) == Z3_ARRAY_SORT) {
    PUSH(e->smt->arena, args, sort_as_type(e, Z3_get_array_sort_domain(z3, sort)));
    PUSH(e->smt->arena, args, sort_as_type(e, Z3_get_array_sort_range(z3, sort)));
  }
  return args;
}

/* A wrong guess does no harm: the constructor then fits no instance. */
static void guess(Elaborator *e, Sexps parameters, const Sexp *pattern, Sort sort, Type *found) {
  EACH (i, parameters)
    if (sexp_is(pattern, parameters.at[i]->text))
      found[i] = sort_as_type(e, sort);
  Types args = arguments_of(e, sort);
  for (size_t i = 0; i < args.count && i + 1 < pattern->items.count; i++)
    if (args.at[i].sort)
      guess(e, parameters, pattern->items.at[i + 1], args.at[i].sort, found);
}

bool datatype_infer(Elaborator *e, const SortName *datatype, const Sexp *constructor, Terms args) {
  Types found = {.at = NEW_ARRAY(e->smt->arena, Type, datatype->arity), .count = datatype->arity};
  const Sexp *const *place = (const Sexp *const *)names_get(&datatype->places, constructor->text);
  Sexps fields = constructor_fields(*place);
  for (size_t i = 0; i < fields.count && i < args.count; i++)
    guess(e, datatype->parameters, fields.at[i]->items.at[1], term_sort(e->smt, args.at[i]),
          found.at);
  EACH (i, found)
    if (!found.at[i].sort)
      return true;
  Type type;
  return sort_apply(e, NULL, datatype, found, constructor, &type);
}

bool datatype_find_constructor(Elaborator *e, Sort sort, const char *name, unsigned *index) {
  const Instance *instance = map_get(&e->instance_of, sort);
  const Sexp *const *place =
      instance ? (const Sexp *const *)names_get(&instance->datatype->places, name) : NULL;
  if (place)
    *index = (unsigned)(place - instance->datatype->constructors.at);
  return place;
}

/* Declaring. */

static bool claim_name(Elaborator *e, Names *taken, const Sexp *name, const Sexp *const *place) {
  if (names_get(taken, name->text))
    return REFUSE(e, name, "'%s' is declared twice in this datatype", name->text);
  names_put(taken, name->text, (const void *)place);
  return true;
}

static bool index_constructors(Elaborator *e, SortName *datatype) {
  Names selectors = {.map.arena = e->smt->arena};
  datatype->places = selectors;
  EACH (c, datatype->constructors) {
    const Sexp *constructor = datatype->constructors.at[c];
    if (constructor->kind != SEXP_SYMBOL &&
        !elaborator_expect(e, constructor, "s*", "a constructor, as (NAME (SELECTOR SORT) ...)"))
      return false;
    if (!claim_name(e, &datatype->places, constructor_name(constructor),
                    &datatype->constructors.at[c]))
      return false;
    Sexps fields = constructor_fields(constructor);
    EACH (f, fields)
      if (!elaborator_expect(e, fields.at[f], "s.", "(SELECTOR SORT)") ||
          !claim_name(e, &selectors, fields.at[f]->items.at[0], &fields.at[f]))
        return false;
  }
  return datatype->constructors.count ||
         REFUSE(e, datatype->name, "a datatype needs a constructor");
}

static bool declare(Elaborator *e, SortName datatype) {
  datatype.kind = SORT_DATATYPE;
  datatype.arity = datatype.parameters.count;
  const SortName *kept = index_constructors(e, &datatype) ? sort_declare(e, datatype) : NULL;
  for (size_t i = 0; kept && kept->arity && i < kept->constructors.count; i++)
    scope_bind(&e->globals, constructor_name(kept->constructors.at[i])->text,
               (Binding){BINDING_CONSTRUCTOR, .sort_name = kept});
  return kept;
}

/* `body` is `(constructor ...)` or `(par (parameter ...) (constructor ...))`. */
static bool declare_standard(Elaborator *e, const Sexp *command, const Sexp *name,
                             const Sexp *body) {
  if (!sexp_starts(body, "par"))
    return elaborator_expect(e, body, "*", "a list of constructors") &&
           declare(e, (SortName){.name = name, .constructors = body->items, .group = command});
  return elaborator_expect(e, body, "sll", "(par (PARAMETER ...) (CONSTRUCTOR ...))") &&
         declare(e, (SortName){.name = name,
                               .parameters = body->items.at[1]->items,
                               .constructors = body->items.at[2]->items,
                               .group = command});
}

static bool declare_announced(Elaborator *e, const Sexp *command, const Sexp *heading,
                              const Sexp *body) {
  unsigned arity = 0;
  if (!elaborator_expect(e, heading, "sn", "(NAME ARITY)") ||
      !elaborator_count(e, heading->items.at[1], &arity) ||
      !declare_standard(e, command, heading->items.at[0], body))
    return false;
  return LAST(e->sorts.trail)->sort_name->arity == arity ||
         REFUSE(e, body, "expected %u parameter%s here", arity, text_plural(arity));
}

static bool declare_old(Elaborator *e, const Sexp *command, const Sexp *body) {
  return elaborator_expect(e, body, "s*", "(NAME CONSTRUCTOR ...)") &&
         declare(e, (SortName){.name = body->items.at[0],
                               .parameters = command->items.at[1]->items,
                               .constructors = sexp_items_from(body, 1),
                               .group = command,
                               .old_syntax = true});
}

static void warn_of_early_use(Elaborator *e, const Sexp *name) {
  const char *message =
      arena_format(e->smt->arena, "the sort '%s' is used before it is declared", name->text);
  PUSH(e->smt->arena, e->warnings, (Diagnostic){name->position, .message = message});
}

/* Checks the datatypes that were declared since there were `first` sorts, after those that wait.
 * One that needs an unknown sort waits, and so do those after it. */
static bool check_in_turn(Elaborator *e, size_t first) {
  for (size_t i = first; i < e->sorts.trail.count; i++)
    PUSH(e->smt->arena, e->waiting, e->sorts.trail.at[i]->sort_name);
  if (e->unknown_sort && !scope_find(&e->sorts, e->unknown_sort->text))
    return true;
  if (e->unknown_sort)
    warn_of_early_use(e, e->unknown_sort);
  for (e->unknown_sort = NULL; e->waiting.count; e->waiting.count--, e->waiting.at++) {
    Mark mark = elaborator_mark(e);
    if (!sort_check_definition(e, e->waiting.at[0])) {
      if (e->unknown_sort)
        *e->error = (Diagnostic){0};
      elaborator_restore(e, mark);
      return e->unknown_sort;
    }
    e->waiting.capacity--;
  }
  return true;
}

bool datatype_declare_one(Elaborator *e, const Sexp *command) {
  command = elaborator_keep(e, command);
  size_t first = e->sorts.trail.count;
  return declare_standard(e, command, command->items.at[1], command->items.at[2]) &&
         check_in_turn(e, first);
}

bool datatype_declare_many(Elaborator *e, const Sexp *command) {
  command = elaborator_keep(e, command);
  Sexps headings = command->items.at[1]->items;
  Sexps bodies = command->items.at[2]->items;
  bool standard = headings.count && headings.at[0]->kind == SEXP_LIST;
  if (standard && headings.count != bodies.count)
    return REFUSE(e, command->items.at[2], "expected one list of constructors for each datatype");
  size_t first = e->sorts.trail.count;
  EACH (i, bodies)
    if (standard ? !declare_announced(e, command, headings.at[i], bodies.at[i])
                 : !declare_old(e, command, bodies.at[i]))
      return false;
  return check_in_turn(e, first);
}

bool datatype_stop_waiting(Elaborator *e) {
  return !e->waiting.count ||
         REFUSE(e, e->unknown_sort, "unknown sort '%s'", e->unknown_sort->text);
}

/* Z3's lists. */

/* The next form of `*text`, which has only names, single spaces and parentheses. */
static const Sexp *form_of(Arena *arena, const char **text, Position position) {
  Sexp *sexp = NEW(arena, Sexp);
  *text += **text == ' ';
  size_t length = strcspn(*text, " ()");
  *sexp = (Sexp){length ? SEXP_SYMBOL : SEXP_LIST, .position = position,
                 .text = arena_copy(arena, *text, length)};
  *text += length ? length : 1;
  while (!length && **text != ')')
    PUSH(arena, sexp->items, form_of(arena, text, position));
  *text += !length;
  return sexp;
}

const SortName *datatype_declare_list(Elaborator *e, const Sexp *place) {
  Arena *arena = e->smt->arena;
  const char *text = "List (T) (nil (insert (head T) (tail (List T))))";
  SortName list = {.name = form_of(arena, &text, place->position)};
  list.parameters = form_of(arena, &text, place->position)->items;
  list.constructors = form_of(arena, &text, place->position)->items;
  list.group = list.name;
  declare(e, list);
  return LAST(e->sorts.trail)->sort_name;
}
