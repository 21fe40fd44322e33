/* Signatures in which the choice of an implicit could empty a pair.
 *
 * A definition proves that the ghost of its pair exists. An assumption does not, and by the paper's
 * rules `alloc :: [h] -> () -> [p:{v | v ∉ h}]. IO {w | w = h} ...` proves anything: the solver
 * takes the full set for `h`, and all that would contradict that choice stands under `p`. So where
 * a range depends on an implicit that no argument fixes:
 *
 * - if the state that the action starts in fixes it, the range is deferred. It moves into what the
 *   action yields, and the state is checked without it;
 * - otherwise the pair is marked, and whoever unpacks it has to show that it is inhabited. */
#include "frontend-irt/generate/generator.h"

typedef struct {
  Generator *g;
  bool is_assumed;
  bool is_result; /* the place is on the way from the top of the signature to its result */
  Variables open; /* the ghosts in scope that depend on a choice of the solver */
} Place;

static Variables with_ghost(Generator *g, Variables ghosts, Variable *ghost) {
  Variables more = {0};
  APPEND(g->arena, more, ghosts);
  PUSH(g->arena, more, ghost);
  return more;
}

static bool mention(Terms terms, Variables ghosts) {
  EACH (i, terms) {
    EACH (k, ghosts)
      if (terms.at[i]->kind == EXPR_VARIABLE && terms.at[i]->variable == ghosts.at[k])
        return true;
    if (mention(terms.at[i]->parts, ghosts))
      return true;
  }
  return false;
}

/* Whether the ghost can be read off the value of the term. */
static bool reveals(const Term *term, const Variable *ghost) {
  bool found = term->kind == EXPR_VARIABLE && term->variable == ghost;
  for (size_t i = 0; term_is_construction(term) && i < term->parts.count; i++)
    found = found || reveals(term->parts.at[i], ghost);
  return found;
}

static bool fixes(Generator *g, const Term *conjunct, const Variable *ghost, Variables open) {
  if (conjunct->kind != EXPR_OPERATION || conjunct->function != g->builtins->equal)
    return false;
  for (size_t i = 0; i < 2; i++)
    if (reveals(conjunct->parts.at[i], ghost) &&
        !mention(EXPRS(g->arena, conjunct->parts.at[1 - i]), open))
      return true;
  return false;
}

/* The ghosts that are still open once a value has been given the type `input`. */
static Variables left_open(Generator *g, Variables open, Type *input) {
  Variables left = {0};
  EACH (i, open) {
    bool is_fixed = false;
    EACH (k, input->refinement)
      is_fixed |= fixes(g, input->refinement.at[k], open.at[i], open);
    if (!is_fixed)
      PUSH(g->arena, left, open.at[i]);
  }
  return left;
}

static bool has_variance(const Type *type, size_t argument, Variance variance) {
  return type->data->parameters.at[argument]->variance == variance &&
         type_is_concrete(type->arguments.at[argument]);
}

/* An action yields nothing until it is run: its type is abstract, or wraps one function. */
static bool is_action(const Type *type) {
  if (type->kind != TYPE_DATA || type->data->spelling || type->data->constructors.count > 1)
    return false;
  bool yields = false;
  EACH (i, type->arguments)
    yields |= has_variance(type, i, COVARIANT);
  if (!yields || !type->data->constructors.count)
    return yields;
  const Operator *wrapper = &type->data->constructors.at[0]->function;
  return wrapper->arity == 1 && wrapper->type->body->domain->kind == TYPE_FUNCTION;
}

static Type *under_pairs(Type *type) {
  return type->kind == TYPE_PAIR ? under_pairs(type->body) : type;
}

static Variables open_when_run(Generator *g, Variables open, const Type *type) {
  for (size_t i = 0; is_action(type) && i < type->arguments.count; i++)
    if (has_variance(type, i, CONTRAVARIANT))
      open = left_open(g, open, type->arguments.at[i]);
  return open;
}

static bool can_be_emptied(Generator *g, Type *range, Variables open) {
  return mention(range->refinement, open) && !is_plainly_inhabited(g, range);
}

static Variables open_within(Generator *g, const Type *pair, Variables open) {
  return mention(pair->domain->refinement, open) ? with_ghost(g, open, pair->binder) : open;
}

/* `open` are the ghosts that count for the ranges, and `all` those that count for the value. */
static bool needs_witness(Generator *g, Type *type, Variables open, Variables all) {
  if (type->kind != TYPE_PAIR)
    return can_be_emptied(g, provable_part(g, type), all);
  return can_be_emptied(g, type->domain, open) ||
         needs_witness(g, type->body, open_within(g, type, open), open_within(g, type, all));
}

static Type *yielding(Generator *g, const Type *action, Terms facts) {
  Type *copy = type_new(g->arena, *action);
  copy->arguments = (Types){0};
  EACH (i, action->arguments)
    PUSH(g->arena, copy->arguments,
         type_refine(g->arena, action->arguments.at[i],
                     has_variance(action, i, COVARIANT) ? facts : (Terms){0}));
  return copy;
}

static Type *defer_ranges(Generator *g, Type *type, Variables open, Terms deferred) {
  if (type->kind != TYPE_PAIR)
    return deferred.count ? yielding(g, type, deferred) : type;
  Type *pair = type_new(g->arena, *type);
  if (can_be_emptied(g, type->domain, open)) {
    g->defers_ranges = pair->binder->mentioned = true;
    APPEND(g->arena, deferred,
           refinement_of(g, type->domain, term_variable(g->arena, type->binder)));
    pair->domain = type_plain(g->arena, type_sort(g->arena, type->domain));
  }
  pair->is_deferred = deferred.count > 0;
  pair->body = defer_ranges(g, type->body, open_within(g, type, open), deferred);
  return pair;
}

/* A result that is no pair is put into one, which can bear the mark. */
static Type *marked(Generator *g, Type *type) {
  Type pair = {TYPE_PAIR, .binder = variable_new(g->arena, "_", g->builtins->integer),
               .domain = type_plain(g->arena, g->builtins->integer), .body = type};
  if (type->kind == TYPE_PAIR)
    pair = *type;
  pair.may_be_empty = true;
  return type_new(g->arena, pair);
}

static Type *secure(Place place, Type *type);

/* Secures what is inside the type, and inside the value of a pair. */
static Type *secure_parts(Place place, Type *type) {
  Generator *g = place.g;
  Type *copy = type_new(g->arena, *type);
  Place inside = {g, place.is_assumed, .open = place.open};
  copy->arguments = (Types){0};
  EACH (i, type->arguments)
    PUSH(g->arena, copy->arguments, secure(inside, type->arguments.at[i]));
  if (type->kind == TYPE_FUNCTION) {
    copy->domain = secure(inside, type->domain);
    place.open = left_open(g, place.open, type->domain);
  } else if (type->kind == TYPE_IMPLICIT) {
    place.open = with_ghost(g, place.open, type->binder);
  } else if (type->kind == TYPE_PAIR) {
    place.open = open_within(g, type, place.open);
  }
  if (type->body)
    copy->body = (type->kind == TYPE_PAIR ? secure_parts : secure)(place, type->body);
  return copy;
}

static Type *secure(Place place, Type *type) {
  Generator *g = place.g;
  type = secure_parts(place, type);
  if (type->kind != TYPE_PAIR && !place.is_result)
    return type;
  if (needs_witness(g, type, open_when_run(g, place.open, under_pairs(type)), place.open))
    return place.is_assumed ? marked(g, type) : type;
  return defer_ranges(g, type, place.open, (Terms){0});
}

/* Once an assumption has a deferred range, definitions promise no more than it does, so that they
 * can pass its pair on. */
Type *secure_signature(Generator *g, Type *type, bool is_assumed) {
  return is_assumed || g->defers_ranges ? secure((Place){g, is_assumed, .is_result = true}, type)
                                        : type;
}
