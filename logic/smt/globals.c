/* Z3 cannot list the parameters that were set, so they cannot all be saved. Those that are left out
 * here only steer its search. */
#include "logic/smt/globals.h"

#include "logic/smt/version.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define UNLIMITED "4294967295"
#define UNSET "default"

typedef struct {
  const char *name, *value;
  const char *other;    /* a value that will do as well, or NULL */
  bool (*exists)(void); /* NULL if every release has it */
} Parameter;

static const Parameter parameters[] = {
    /* The meaning of terms */
    {"encoding", "unicode", .exists = version_has_encodings},
    {"unicode", "true", UNSET, version_has_unicode_switch},
    {"rewriter.hi_div0", .value = "true"},
    {"rewriter.hi_fp_unspecified", .value = "false"},
    {"smtlib2_compliant", .value = "false"},
    {"type_check", .value = "true"},
    {"well_sorted_check", .value = "false"},

    /* The parts of a theory that a solver knows */
    {"auto_config", .value = "true"},
    {"smt.arith.ignore_int", .value = "false"},
    {"smt.arith.nl", .value = "true"},
    {"smt.arith.solver", .value = "6"},
    {"smt.array.extensional", .value = "true"},
    {"smt.array.weak", .value = "false"},
    {"smt.auto_config", .value = "true"},
    {"smt.bv.enable_int2bv", .value = "true"},
    {"smt.bv.reflect", .value = "true"},
    {"smt.dt_lazy_splits", .value = "1"},
    {"smt.ematching", .value = "true"},
    {"smt.logic", "", .other = UNSET},
    {"smt.macro_finder", .value = "false"},
    {"smt.mbqi", .value = "true"},
    {"smt.mbqi.id", "", .other = UNSET},
    {"smt.quasi_macros", .value = "false"},
    {"smt.string_solver", "seq", .other = "nseq"},
    {"tactic.default_tactic", "", .other = UNSET},

    /* Limits */
    {"memory_high_watermark", UNLIMITED, .other = "0"},
    {"memory_max_alloc_count", .value = "0"},
    {"memory_max_size", UNLIMITED, .other = "0"},
    {"model_evaluator.max_memory", .value = UNLIMITED},
    {"model_evaluator.max_steps", .value = UNLIMITED},
    {"rewriter.max_memory", .value = UNLIMITED},
    {"rewriter.max_steps", .value = UNLIMITED},
    {"rlimit", .value = "0"},
    {"smt.max_conflicts", .value = UNLIMITED},
    {"smt.qi.max_instances", .value = UNLIMITED},
    {"smt.restart.max", .value = UNLIMITED},
    {"solver.timeout", .value = UNLIMITED},
    {"timeout", .value = UNLIMITED},

    /* Models, proofs and text */
    {"model", .value = "true"},
    {"model.compact", .value = "true"},
    {"model.completion", .value = "false"},
    {"model.partial", .value = "false"},
    {"model_evaluator.array_as_stores", .value = "true"},
    {"model_evaluator.array_equalities", .value = "true"},
    {"model_evaluator.completion", .value = "false"},
    {"model_validate", .value = "false"},
    {"pp.decimal", .value = "false"},
    {"proof", .value = "false"},
    {"smt.candidate_models", .value = "false"},
    {"unsat_core", .value = "false"},
    {"verbose", .value = "0"},

    /* Threads, which a fork would lose */
    {"parallel.enable", .value = "false"},
    {"sat.threads", .value = "1"},
    {"smt.threads", .value = "1"},
};

static struct {
  pthread_mutex_t lock;
  size_t borrowers;
  char *saved[LENGTH(parameters)]; /* NULL for one that was left alone */
} loan = {.lock = PTHREAD_MUTEX_INITIALIZER};

/* Returns a copy of the value that it has replaced, or NULL. */
static char *set_aside(const Parameter *parameter) {
  const char *value = NULL;
  if ((parameter->exists && !parameter->exists()) || !Z3_global_param_get(parameter->name, &value))
    return NULL;
  if (strcmp(value, parameter->value) == 0 ||
      (parameter->other && strcmp(value, parameter->other) == 0))
    return NULL;
  char *saved = strdup(value);
  Z3_global_param_set(parameter->name, parameter->value);
  return saved;
}

void globals_borrow(void) {
  pthread_mutex_lock(&loan.lock);
  for (size_t i = 0; !loan.borrowers && i < LENGTH(parameters); i++)
    loan.saved[i] = set_aside(&parameters[i]);
  loan.borrowers++;
  pthread_mutex_unlock(&loan.lock);
}

void globals_give_back(void) {
  pthread_mutex_lock(&loan.lock);
  loan.borrowers--;
  for (size_t i = 0; !loan.borrowers && i < LENGTH(parameters); i++) {
    if (loan.saved[i])
      Z3_global_param_set(parameters[i].name, loan.saved[i]);
    free(loan.saved[i]);
  }
  pthread_mutex_unlock(&loan.lock);
}

void globals_reset(void) {
  Z3_global_param_reset_all();
}
