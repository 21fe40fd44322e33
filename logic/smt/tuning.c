#include "logic/smt/tuning.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void set_parameter(Z3_context z3, Z3_params params, const char *name, const char *value) {
  Z3_symbol key = Z3_mk_string_symbol(z3, name);
  if (strcmp(value, "true") == 0 || strcmp(value, "false") == 0)
    Z3_params_set_bool(z3, params, key, *value == 't');
  else if (isdigit((unsigned char)*value))
    Z3_params_set_uint(z3, params, key, (unsigned)strtoul(value, NULL, 10));
  else
    Z3_params_set_symbol(z3, params, key, Z3_mk_string_symbol(z3, value));
}

Z3_params tuning_parse(Smt *smt, const char *words) {
  char *copy = arena_copy(smt->arena, words, strlen(words));
  Z3_params params = Z3_mk_params(smt->z3);
  Z3_params_inc_ref(smt->z3, params);
  char *rest = NULL;
  for (char *name = strtok_r(copy, "= ", &rest); name; name = strtok_r(NULL, "= ", &rest))
    set_parameter(smt->z3, params, name, strtok_r(NULL, " ", &rest));
  return params;
}

void tuning_set(Prover *prover, const char *words) {
  Z3_context z3 = prover->smt->z3;
  Z3_params params = tuning_parse(prover->smt, words);
  Z3_solver_set_params(z3, prover->solver, params);
  Z3_params_dec_ref(z3, params);
}

void tuning_use_old_simplex(Prover *prover) {
  tuning_set(prover, "arith.solver=2");
}

void tuning_start_prover(Prover *prover, Smt *smt) {
  prover_init(prover, smt);
  tuning_use_old_simplex(prover);
}

unsigned long tuning_number(const char *words, const char *name, unsigned long otherwise) {
  const char *word = strstr(words, name);
  return word ? strtoul(word + strlen(name) + 1, NULL, 10) : otherwise;
}
