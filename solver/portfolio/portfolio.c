#include "solver/portfolio/portfolio.h"

#include "support/clock.h"
#include "support/machine.h"

#include <poll.h>
#include <unistd.h>

enum { CHEAP_EFFORT = 100000, TICK_MILLISECONDS = 10, FAVOUR_WHILE_CHECKING = 8 };
static const double slice_seconds = 0.05;

static bool is_live(const Worker *worker) {
  return worker->state == WORKER_RUNNING || worker->state == WORKER_PAUSED;
}

/* When the worker's next slice would end, on a clock that runs slower the larger its share.
 * One that has only its witness left to check is likely to win, and gets a larger share. */
static double virtual_time(const Worker *worker) {
  const Attempt *attempt = &worker->attempt;
  double favour = attempt->checking && *attempt->checking ? FAVOUR_WHILE_CHECKING : 1;
  return (worker->seconds + slice_seconds) / (attempt->task->share * favour);
}

static size_t rank_of(const Portfolio *p, const Worker *worker) {
  size_t rank = 0;
  EACH (i, p->workers) {
    const Worker *other = &p->workers.at[i];
    rank += other->state != WORKER_ENDED &&
            (virtual_time(other) < virtual_time(worker) ||
             (virtual_time(other) == virtual_time(worker) && other < worker));
  }
  return rank;
}

/* Gives the cores to those that are furthest behind. Returns false if none is left. */
static bool share_cores(Portfolio *p, size_t cores) {
  bool any = false;
  EACH (i, p->workers)
    if (rank_of(p, &p->workers.at[i]) >= cores)
      worker_pause(&p->workers.at[i]);
  EACH (i, p->workers) {
    Worker *worker = &p->workers.at[i];
    if (worker->state != WORKER_ENDED && rank_of(p, worker) < cores)
      any |= worker_run(worker);
  }
  return any;
}

/* Returns the largest worker, or NULL if all together are within the limit. */
static Worker *over_memory(Portfolio *p, double (*measure)(pid_t)) {
  double total = measure(getpid());
  double most = 0;
  Worker *largest = NULL;
  EACH (i, p->workers) {
    double size = is_live(&p->workers.at[i]) ? measure(p->workers.at[i].process) : 0;
    total += size;
    if (size > most) {
      most = size;
      largest = &p->workers.at[i];
    }
  }
  return total > p->run->options->memory ? largest : NULL;
}

typedef struct {
  Portfolio *portfolio;
  struct pollfd *channels; /* by worker */
  Text reasons;            /* why tasks gave up */
  bool memory_ran_out;
  bool core_is_free;
} Race;

static void retire(Race *race, Worker *worker, const char *reason) {
  text_format(&race->reasons, "\n  %s: %s", worker->attempt.task->name, reason);
  worker_end(worker);
  race->core_is_free = true;
}

static void enforce_memory(Race *race) {
  Portfolio *p = race->portfolio;
  if (!p->run->options->memory || !over_memory(p, machine_resident_memory))
    return;
  Worker *largest = over_memory(p, machine_proportional_memory);
  if (largest) {
    retire(race, largest, "out of memory");
    race->memory_ran_out = true;
  }
}

/* Waits for a moment, and returns the verdict if one comes. */
static Answer tick(Race *race) {
  Portfolio *p = race->portfolio;
  EACH (i, p->workers)
    race->channels[i] =
        (struct pollfd){is_live(&p->workers.at[i]) ? p->workers.at[i].channel : -1, POLLIN, 0};
  double start = clock_now();
  poll(race->channels, p->workers.count, TICK_MILLISECONDS);
  double elapsed = clock_now() - start;
  EACH (i, p->workers) {
    Worker *worker = &p->workers.at[i];
    if (worker->state == WORKER_RUNNING)
      worker->seconds += elapsed;
    Answer answer;
    if (!race->channels[i].revents || !worker_receive(worker, &answer))
      continue;
    if (answer.verdict != VERDICT_UNKNOWN) {
      p->winner = worker;
      return answer;
    }
    retire(race, worker, answer.reason);
  }
  enforce_memory(race);
  return (Answer){0};
}

static Answer run_race(Portfolio *p) {
  const Run *run = p->run;
  size_t cores = run->options->jobs ? run->options->jobs : machine_cores();
  Race race = {p, NEW_ARRAY(run->smt->arena, struct pollfd, p->workers.count),
               .core_is_free = true};
  Answer answer = {0};
  double slice_end = 0;
  bool working = true;
  while (answer.verdict == VERDICT_UNKNOWN && clock_now() < run->deadline) {
    if (race.core_is_free || clock_now() >= slice_end) {
      working = share_cores(p, cores);
      slice_end = clock_now() + slice_seconds;
      race.core_is_free = false;
    }
    if (!working)
      break;
    answer = tick(&race);
  }
  if (answer.verdict == VERDICT_UNKNOWN) {
    const char *failure =
        p->workers.count ? "no engine found an answer" : "no chosen engine applies to this problem";
    const char *cause = race.memory_ran_out ? "out of memory" : failure;
    answer.reason = working
                        ? "timeout"
                        : arena_format(run->smt->arena, "%s%s", cause, text_string(&race.reasons));
  }
  text_release(&race.reasons);
  return answer;
}

/* On a copy of the attempt, so that a worker can start afresh without the limit on effort. */
static Answer try_here(Portfolio *p, Worker *worker) {
  Attempt attempt = worker->attempt;
  p->run->smt->effort = CHEAP_EFFORT;
  Answer answer = attempt_run(&attempt);
  p->run->smt->effort = 0;
  if (answer.verdict != VERDICT_UNKNOWN) {
    worker->attempt = attempt;
    p->winner = worker;
  }
  return answer;
}

static void end_losers(Portfolio *p) {
  EACH (i, p->workers)
    if (&p->workers.at[i] != p->winner)
      worker_end(&p->workers.at[i]);
}

Answer portfolio_solve(Portfolio *p, const Problem *problem) {
  if (clock_now() >= p->run->deadline)
    return (Answer){.reason = "timeout"};
  Tasks tasks = schedule_plan(p->run, problem);
  EACH (i, tasks)
    PUSH(p->run->smt->arena, p->workers,
         (Worker){.attempt = {.run = p->run, .problem = problem, .task = &tasks.at[i]}});
  Answer answer = {0};
  for (size_t i = 0; i < tasks.count && !p->winner; i++)
    if (tasks.at[i].cheap)
      answer = try_here(p, &p->workers.at[i]);
  if (!p->winner)
    answer = run_race(p);
  end_losers(p);
  return answer;
}

Answer portfolio_explain(Portfolio *p) {
  if (p->winner->state == WORKER_NEW)
    return attempt_explain(&p->winner->attempt);
  worker_ask_witness(p->winner);
  return run_race(p);
}

void portfolio_release(Portfolio *p) {
  p->winner = NULL;
  end_losers(p);
  *p = (Portfolio){.run = p->run};
}
