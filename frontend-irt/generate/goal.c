/* When a call is checked against a type, that type often gives a type variable its best meaning,
 * and no template is needed. In `m >>= k` against `ST P R B`, the variables for P, R and B are
 * such. Besides saving unknowns, this moves the blame for a broken postcondition to the last
 * statement. */
#include "frontend-irt/generate/generator.h"

typedef struct {
  unsigned variance;
  size_t count;
} Occurrences;

static void find(const Type *type, const TypeVariable *variable, unsigned variance,
                 Occurrences *found) {
  if (type->kind == TYPE_VARIABLE && type->sort->variable == variable) {
    found->variance |= variance;
    found->count++;
  }
  EACH (i, type->arguments)
    find(type->arguments.at[i], variable,
         variance_within(variance, type->data->parameters.at[i]->variance), found);
  if (type->domain)
    find(type->domain, variable, variance_within(variance, CONTRAVARIANT), found);
  if (type->body)
    find(type->body, variable, variance, found);
}

typedef struct {
  Generator *g;
  Types parameters;
  Type *result;
  Map *meanings;
} Call;

/* Any other meaning that lets the result pass is one that the arguments meet less easily. */
static bool is_best(const Call *call, const TypeVariable *variable, unsigned variance) {
  Occurrences in_result = {0};
  Occurrences in_parameters = {0};
  find(call->result, variable, COVARIANT, &in_result);
  EACH (i, call->parameters)
    find(call->parameters.at[i], variable, COVARIANT, &in_parameters);
  return variance != BIVARIANT && in_result.count == 1 && !(in_parameters.variance & ~variance);
}

static void match(const Call *call, const Type *result, Type *required, unsigned variance) {
  if (result->refinement.count || !type_is_concrete(required))
    return;
  if (result->kind == TYPE_VARIABLE && is_best(call, result->sort->variable, variance))
    map_put(call->meanings, result->sort->variable, required);
  required = expose(call->g, required);
  if (result->kind != TYPE_DATA || required->data != result->data)
    return;
  EACH (i, result->arguments)
    match(call, result->arguments.at[i], required->arguments.at[i],
          variance_within(variance, result->data->parameters.at[i]->variance));
}

/* A pair or a refinement on the way to the result would be a fact that the arguments are checked
 * without, so then nothing is suggested. */
Map meanings_for_goal(Generator *g, Type *body, Goal goal) {
  Map meanings = {.arena = g->arena};
  Call call = {g, .meanings = &meanings};
  if (!goal.required)
    return meanings;
  while (body->kind == TYPE_IMPLICIT || (body->kind == TYPE_FUNCTION && !body->refinement.count &&
                                         call.parameters.count < goal.arguments)) {
    if (body->kind == TYPE_FUNCTION)
      PUSH(g->arena, call.parameters, body->domain);
    body = body->body;
  }
  call.result = body;
  if (call.parameters.count == goal.arguments)
    match(&call, body, goal.required, COVARIANT);
  return meanings;
}
