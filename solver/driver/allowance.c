#include "solver/driver/allowance.h"

#include <math.h>

enum { FOR_CHECKING = 4, FOR_FIRST_STEPS = 2 }; /* times the limit */

/* The share of the schedule's main tasks, which get as much as Z3 would. The others get less by the
 * square of their share, since a problem without an answer costs the sum. */
static const double full_share = 8, least_part = 1.0 / 16;

/* Far slower than Z3 usually counts. */
static const double least_seconds = 5, units_in_a_second = 50000;

/* A tool that calls Z3 may kill it soon after the time in which Z3 itself spends the units. */
static const double z3s_least_seconds = 8, z3s_units_in_a_second = 2500000;

uint64_t allowance_for_task(const Run *run, const Task *task) {
  double part = pow(task->share / full_share, 2);
  return (uint64_t)ceil(run->rlimit * fmax(least_part, fmin(part, 1)));
}

uint64_t allowance_for_checking(const Run *run) {
  return (uint64_t)run->rlimit * FOR_CHECKING;
}

uint64_t allowance_for_first_steps(const Run *run) {
  return (uint64_t)run->rlimit * FOR_FIRST_STEPS;
}

double allowance_of_seconds(const Run *run) {
  if (!run->rlimit)
    return HUGE_VAL;
  double seconds = least_seconds + (run->rlimit / units_in_a_second);
  double of_z3 = fmax(z3s_least_seconds, run->rlimit / z3s_units_in_a_second);
  return run->options->z3 ? fmin(seconds, of_z3) : seconds;
}

Answer allowance_settle(const Run *run, const char *engine, Meter *meter, Answer answer) {
  bool spent = meter_stop(meter);
  if (meter->allowed)
    run_log(run, engine, "%llu of %llu units spent", (unsigned long long)meter->spent,
            (unsigned long long)meter->allowed);
  return spent && answer.verdict == VERDICT_UNKNOWN ? gate_give_up(run, engine, METER_SPENT)
                                                    : answer;
}
