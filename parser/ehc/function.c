#include "parser/ehc/function.h"

#include "support/smt/term.h"

FixFunctions fix_functions(Smt *smt, Arena *scratch, Problem *problem) {
  return (FixFunctions){smt, problem, .instances.arena = scratch, .counts.map.arena = scratch};
}

static const char *next_instance_name(FixFunctions *functions, const char *name) {
  Arena *scratch = functions->instances.arena;
  size_t *count = names_get(&functions->counts, name);
  if (!count) {
    count = NEW(scratch, size_t);
    names_put(&functions->counts, name, count);
  }
  return ++*count == 1 ? name : arena_format(scratch, "%s!%zu", name, *count);
}

Term fix_function_call(FixFunctions *functions, const char *name, Terms args, Sort range) {
  Smt *smt = functions->smt;
  Sorts domain = term_sorts(smt, args);
  Symbol key = smt_symbol(smt, name, domain, range);
  Symbol instance = map_get(&functions->instances, key);
  if (!instance) {
    instance = smt_symbol(smt, next_instance_name(functions, name), domain, range);
    map_put(&functions->instances, key, instance);
    PUSH(smt->arena, functions->problem->functions, instance);
  }
  return term_apply(smt, instance, args);
}
