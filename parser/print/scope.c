#include "parser/print/scope.h"

#include "parser/print/print.h"

#include <stdlib.h>
#include <string.h>

/* The variables in scope, innermost first. */
typedef struct {
  const Constraint *binder;
  size_t taken; /* of its variables */
  size_t count; /* of all so far */
} Outwards;

static Term next_variable(Outwards *o) {
  for (; o->binder && o->taken == o->binder->variables.count; o->taken = 0)
    o->binder = o->binder->outer;
  if (!o->binder)
    return NULL;
  o->count++;
  return o->binder->variables.at[o->binder->variables.count - ++o->taken];
}

/* Where the name ends in `mark` and a number; or NULL. */
static const char *find_suffix(const char *name, char mark) {
  const char *suffix = strrchr(name, mark);
  return suffix && suffix[1] && !suffix[1 + strspn(suffix + 1, "0123456789")] ? suffix : NULL;
}

static bool keeps_its_name(Smt *smt, Term variable) {
  const char *name = smt_variable_name(smt, variable);
  Text wanted = {0};
  Text printed = {0};
  print_symbol(&wanted, name);
  print_term(smt, &printed, variable);
  bool same = strcmp(text_string(&wanted), text_string(&printed)) == 0;
  text_release(&wanted);
  text_release(&printed);
  return same && !find_suffix(name, '^') && !find_suffix(name, '!');
}

Terms scope_parameters(Smt *smt, const Constraint *binder, Terms variables) {
  Arena scratch = {0};
  Map parameter_of = {.arena = &scratch};
  Names inner = {.map.arena = &scratch};
  EACH (i, variables)
    map_put(&parameter_of, variables.at[i], variables.at[i]);
  Outwards o = {.binder = binder};
  size_t left = variables.count;
  for (Term variable; left && (variable = next_variable(&o));) {
    const char *name = smt_variable_name(smt, variable);
    bool wanted = map_get(&parameter_of, variable) != NULL;
    if (wanted && (names_get(&inner, name) || !keeps_its_name(smt, variable)))
      map_put(&parameter_of, variable,
              smt_variable(smt, arena_format(smt->arena, "%s^%zu", name, o.count),
                           term_sort(smt, variable)));
    names_put(&inner, name, name);
    left -= wanted;
  }
  Terms parameters = {0};
  EACH (i, variables)
    PUSH(smt->arena, parameters, map_get(&parameter_of, variables.at[i]));
  arena_release(&scratch);
  return parameters;
}

static Term find_variable(Smt *smt, const Constraint *binder, const char *name) {
  const char *suffix = find_suffix(name, '^');
  size_t count = suffix ? strtoul(suffix + 1, NULL, 10) : 0;
  Outwards o = {.binder = binder};
  for (Term variable; (variable = next_variable(&o));)
    if (suffix ? o.count == count : strcmp(smt_variable_name(smt, variable), name) == 0)
      return variable;
  return NULL;
}

/* The printer adds `!1` to a name that is taken, as by another parameter. */
Term scope_variable(Smt *smt, const Constraint *binder, const char *name) {
  Term variable = find_variable(smt, binder, name);
  const char *suffix = find_suffix(name, '!');
  if (variable || !suffix)
    return variable;
  return find_variable(smt, binder, arena_copy(smt->arena, name, (size_t)(suffix - name)));
}
