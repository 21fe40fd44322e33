#include "parser/ehc/function.h"

#include "logic/smt/term.h"
#include "parser/smtlib/theory.h"

#include <string.h>

FixFunctions fix_functions(Smt *smt, Arena *scratch, Problem *problem) {
  return (FixFunctions){smt, problem, .instances.arena = scratch, .counts.map.arena = scratch};
}

const char *fix_instance_name(Smt *smt, const char *name, size_t number) {
  static const char *const sorts[] = {"Array", "List", "RegLan", "Seq", "Set", "String"};
  bool taken = number > 1 || theory_find(name);
  for (size_t i = 0; i < LENGTH(sorts); i++)
    taken |= strcmp(name, sorts[i]) == 0;
  if (!taken)
    return name;
  name = arena_format(smt->arena, "%s!%zu", name, number); /* .ehc cannot spell that */
  smt_reserve_name(smt, name);
  return name;
}

static const char *next_instance_name(FixFunctions *functions, const char *name) {
  Arena *scratch = functions->instances.arena;
  size_t *count = names_get(&functions->counts, name);
  if (!count) {
    count = NEW(scratch, size_t);
    names_put(&functions->counts, name, count);
  }
  return fix_instance_name(functions->smt, name, ++*count);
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
