#include "parser/smtlib/datatype.h"

#include "parser/smtlib/application.h"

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

/* Z3 confuses datatypes of one name, such as those before and after a `pop`. Spaces at the end
 * tell them apart, and mean nothing in print. */
static Z3_symbol unused_name(Elaborator *e, const char *spelling) {
  const char *last = names_get(&e->spellings, spelling);
  const char *name = last ? arena_format(e->smt->arena, "%s ", last) : spelling;
  names_put(&e->spellings, spelling, name);
  return Z3_mk_string_symbol(e->smt->z3, name);
}

static Z3_constructor make_constructor(Elaborator *e, const SortContext *context,
                                       const Sexp *constructor) {
  Z3_context z3 = e->smt->z3;
  Sexps fields = constructor_fields(constructor);
  Z3_symbol *names = NEW_ARRAY(e->smt->arena, Z3_symbol, fields.count);
  Sort *sorts = NEW_ARRAY(e->smt->arena, Sort, fields.count);
  unsigned *references = NEW_ARRAY(e->smt->arena, unsigned, fields.count);
  EACH (i, fields) {
    Type type;
    if (!sort_read_type(e, context, fields.at[i]->items.at[1], &type))
      return NULL;
    names[i] = Z3_mk_string_symbol(z3, fields.at[i]->items.at[0]->text);
    sorts[i] = type.sort;
    if (!type.sort)
      references[i] = (unsigned)scope_find(&e->instances, type.spelling)->instance->index;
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

/* Reading the fields adds to the batch the instances that they need. */
static bool describe(Elaborator *e, Batch *batch, Description *d) {
  Arena *arena = e->smt->arena;
  EACH (i, *batch) {
    const Instance *instance = batch->at[i];
    if (batch->count > LARGEST_BATCH)
      return REFUSE(e, instance->datatype->name, "this datatype needs too many instances");
    SortContext context = {instance->datatype, instance->args, batch};
    Sexps constructors = instance->datatype->constructors;
    size_t first = d->constructors.count;
    EACH (k, constructors) {
      Z3_constructor made = make_constructor(e, &context, constructors.at[k]);
      if (!made)
        return false;
      PUSH(arena, d->constructors, made);
    }
    PUSH(arena, d->names, unused_name(e, instance->type.spelling));
    PUSH(arena, d->lists,
         Z3_mk_constructor_list(e->smt->z3, (unsigned)constructors.count,
                                d->constructors.at + first));
  }
  return true;
}

static bool build(Elaborator *e, Batch *batch) {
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
  for (size_t i = 0; instance && i < instance->args.count; i++) {
    Type arg = instance->args.at[i];
    const Binding *built = arg.sort ? NULL : scope_find(&e->instances, arg.spelling);
    PUSH(e->smt->arena, args, built ? built->instance->type : arg);
  }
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
static bool declare_standard(Elaborator *e, const Sexp *name, const Sexp *body) {
  if (!sexp_starts(body, "par"))
    return elaborator_expect(e, body, "*", "a list of constructors") &&
           declare(e, (SortName){.name = name, .constructors = body->items});
  return elaborator_expect(e, body, "sll", "(par (PARAMETER ...) (CONSTRUCTOR ...))") &&
         declare(e, (SortName){.name = name,
                               .parameters = body->items.at[1]->items,
                               .constructors = body->items.at[2]->items});
}

static bool declare_announced(Elaborator *e, const Sexp *heading, const Sexp *body) {
  unsigned arity = 0;
  if (!elaborator_expect(e, heading, "sn", "(NAME ARITY)") ||
      !elaborator_count(e, heading->items.at[1], &arity) ||
      !declare_standard(e, heading->items.at[0], body))
    return false;
  return LAST(e->sorts.trail)->sort_name->arity == arity ||
         REFUSE(e, body, "expected %u parameter%s here", arity, text_plural(arity));
}

static bool declare_old(Elaborator *e, const Sexp *command, const Sexp *body) {
  return elaborator_expect(e, body, "s*", "(NAME CONSTRUCTOR ...)") &&
         declare(e, (SortName){.name = body->items.at[0],
                               .parameters = command->items.at[1]->items,
                               .constructors = sexp_items_from(body, 1),
                               .group = command});
}

bool datatype_declare_one(Elaborator *e, const Sexp *command) {
  command = elaborator_keep(e, command);
  return declare_standard(e, command->items.at[1], command->items.at[2]) &&
         sort_check_definition(e, LAST(e->sorts.trail)->sort_name);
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
    if (standard ? !declare_announced(e, headings.at[i], bodies.at[i])
                 : !declare_old(e, command, bodies.at[i]))
      return false;
  EACH (i, bodies)
    if (!sort_check_definition(e, e->sorts.trail.at[first + i]->sort_name))
      return false;
  return true;
}
