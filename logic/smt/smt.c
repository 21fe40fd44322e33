#include "logic/smt/smt.h"

#include "logic/smt/meter.h"

#include <string.h>

void smt_init(Smt *smt, Arena *arena) {
  *smt = (Smt){.z3 = Z3_mk_context(NULL),
               .arena = arena,
               .reserved.map.arena = arena,
               .overloaded.map.arena = arena};
  if (!smt->z3)
    memory_refused();
  Z3_set_error_handler(smt->z3, NULL);
}

void smt_release(Smt *smt) {
  Z3_del_context(smt->z3);
}

static Smt *first(const Smt *smt) {
  return smt->first ? smt->first : (Smt *)smt;
}

Smt smt_within(Smt *smt, unsigned effort) {
  if (smt->effort && smt->effort < effort)
    effort = smt->effort;
  return (Smt){smt->z3, smt->arena, smt->seed, effort, smt->tuning, .first = first(smt)};
}

Smt smt_scratch(Smt *smt, Arena *arena) {
  return (Smt){smt->z3, arena, smt->seed, smt->effort, smt->tuning, .first = first(smt)};
}

bool smt_is_stopped(const Smt *smt) {
  Stop stop = first(smt)->stop;
  Meter *meter = first(smt)->meter;
  return (stop.is_due && stop.is_due(stop.data)) || (meter && meter_is_spent(meter));
}

const char *smt_error(Smt *smt) {
  Z3_error_code code = Z3_get_error_code(smt->z3);
  return code == Z3_OK ? NULL : arena_format(smt->arena, "%s", Z3_get_error_msg(smt->z3, code));
}

/* Z3 numbers some constants of its own, from 0. Ours start above them, and no input can spell
 * a numbered symbol. */
enum { FIRST_VARIABLE = 1 << 28 };

Term smt_variable(Smt *smt, const char *name, Sort sort) {
  int number = FIRST_VARIABLE + (int)first(smt)->variable_names.count;
  PUSH(first(smt)->arena, first(smt)->variable_names, name);
  return Z3_mk_const(smt->z3, Z3_mk_int_symbol(smt->z3, number), sort);
}

Term smt_literal(Smt *smt) {
  return smt_variable(smt, "b", Z3_mk_bool_sort(smt->z3));
}

Terms smt_variables_like(Smt *smt, Terms variables) {
  Terms fresh = {0};
  EACH (i, variables) {
    const char *name = smt_variable_name(smt, variables.at[i]);
    PUSH(smt->arena, fresh, smt_variable(smt, name, Z3_get_sort(smt->z3, variables.at[i])));
  }
  return fresh;
}

/* Which variable `term` is, counted from 1; or 0 if it is none. */
static size_t ordinal_of(Smt *smt, Term term) {
  Z3_context z3 = smt->z3;
  if (Z3_get_ast_kind(z3, term) != Z3_APP_AST)
    return 0;
  Z3_symbol name = Z3_get_decl_name(z3, Z3_get_app_decl(z3, Z3_to_app(z3, term)));
  if (Z3_get_symbol_kind(z3, name) != Z3_INT_SYMBOL)
    return 0;
  int number = Z3_get_symbol_int(z3, name);
  return number < FIRST_VARIABLE ? 0 : (size_t)(number - FIRST_VARIABLE) + 1;
}

bool smt_is_variable(Smt *smt, Term term) {
  return ordinal_of(smt, term) > 0;
}

const char *smt_variable_name(Smt *smt, Term variable) {
  size_t ordinal = ordinal_of(smt, variable);
  return ordinal ? first(smt)->variable_names.at[ordinal - 1] : "x";
}

size_t smt_variable_count(const Smt *smt) {
  return first(smt)->variable_names.count;
}

bool smt_is_newer_variable(Smt *smt, Term term, size_t count) {
  return ordinal_of(smt, term) > count;
}

void smt_reserve_name(Smt *smt, const char *name) {
  names_put(&first(smt)->reserved, name, name);
}

bool smt_is_reserved(const Smt *smt, const char *name) {
  return names_get(&first(smt)->reserved, name) != NULL;
}

void smt_overload_name(Smt *smt, const char *name) {
  names_put(&first(smt)->overloaded, name, name);
}

bool smt_is_overloaded(const Smt *smt, const char *name) {
  return names_get(&first(smt)->overloaded, name) != NULL;
}

const char *smt_unused_name(Smt *smt, const char *wanted) {
  while (smt_is_reserved(smt, wanted))
    wanted = arena_format(smt->arena, "!%s", wanted);
  return wanted;
}

Symbol smt_symbol(Smt *smt, const char *name, Sorts domain, Sort range) {
  Z3_symbol spelling = Z3_mk_string_symbol(smt->z3, name);
  return Z3_mk_func_decl(smt->z3, spelling, (unsigned)domain.count, domain.at, range);
}

const char *smt_symbol_name(Smt *smt, Symbol symbol) {
  const char *name = Z3_get_symbol_string(smt->z3, Z3_get_decl_name(smt->z3, symbol));
  return arena_copy(smt->arena, name, strlen(name));
}

Terms smt_parameters(Smt *smt, Symbol symbol) {
  Terms parameters = {0};
  for (unsigned i = 0; i < Z3_get_domain_size(smt->z3, symbol); i++) {
    const char *name = arena_format(smt->arena, "x%u", i);
    PUSH(smt->arena, parameters, smt_variable(smt, name, Z3_get_domain(smt->z3, symbol, i)));
  }
  return parameters;
}
