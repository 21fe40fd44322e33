#include "logic/smt/meter.h"

#include "support/clock.h"

#include <limits.h>
#include <string.h>

static Meter **innermost(Smt *smt) {
  return &(smt->first ? smt->first : smt)->meter;
}

/* Modulo 2^32, as older releases give it. */
static unsigned read_dial(const Meter *meter) {
  Z3_context z3 = meter->smt->z3;
  Z3_stats stats = Z3_solver_get_statistics(z3, meter->dial);
  if (!stats)
    return meter->reading;
  Z3_stats_inc_ref(z3, stats);
  unsigned count = 0;
  for (unsigned i = 0; i < Z3_stats_size(z3, stats); i++)
    if (strcmp(Z3_stats_get_key(z3, stats, i), "rlimit count") == 0)
      count = Z3_stats_is_uint(z3, stats, i)
                  ? Z3_stats_get_uint_value(z3, stats, i)
                  : (unsigned)(uint64_t)Z3_stats_get_double_value(z3, stats, i);
  Z3_stats_dec_ref(z3, stats);
  return count;
}

bool meter_is_spent(Meter *meter) {
  unsigned reading = read_dial(meter);
  meter->spent += reading - meter->reading;
  meter->reading = reading;
  return meter->spent >= meter->allowed || (meter->deadline > 0 && clock_now() >= meter->deadline);
}

void meter_start(Meter *meter, Smt *smt, uint64_t units) {
  *meter = (Meter){smt, *innermost(smt), .allowed = units};
  if (!units)
    return;
  if (meter->outer)
    meter_is_spent(meter->outer);
  Z3_tactic idle = Z3_mk_tactic(smt->z3, "skip");
  Z3_tactic_inc_ref(smt->z3, idle);
  meter->dial = Z3_mk_solver_from_tactic(smt->z3, idle);
  Z3_solver_inc_ref(smt->z3, meter->dial);
  Z3_tactic_dec_ref(smt->z3, idle);
  meter->reading = read_dial(meter);
  *innermost(smt) = meter;
}

bool meter_stop(Meter *meter) {
  if (!meter->allowed)
    return false;
  bool spent = meter_is_spent(meter);
  Z3_solver_dec_ref(meter->smt->z3, meter->dial);
  *innermost(meter->smt) = meter->outer;
  if (meter->outer)
    meter->outer->reading = meter->reading;
  return spent;
}

unsigned meter_cap(Smt *smt, unsigned effort) {
  Meter *meter = *innermost(smt);
  if (!meter)
    return effort;
  uint64_t left = meter_is_spent(meter) ? 1 : meter->allowed - meter->spent;
  unsigned most = effort ? effort : UINT_MAX;
  return left < most ? (unsigned)left : most;
}
