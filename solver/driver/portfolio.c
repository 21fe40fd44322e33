#include "solver/driver/portfolio.h"

#include "logic/smt/meter.h"
#include "support/clock.h"
#include "support/gauge.h"
#include "support/machine.h"
#include "support/process.h"

#include <math.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { CHEAP_EFFORT = 100000, FAVOUR_WHILE_CHECKING = 8 };
static const double slice_seconds = 0.05;

typedef struct {
  Portfolio *portfolio;
  struct pollfd *channels; /* by worker */
  pid_t *processes;        /* room for those of the workers, for this one and for its parent */
  Gauge gauge;
  double headroom; /* megabytes below the limit */
  Text reasons;    /* why tasks gave up */
  const char *interruption;
  bool memory_ran_out, effort_ran_out;
  bool core_is_free;
} Race;

static void retire(Race *race, Worker *worker, const char *reason) {
  text_format(&race->reasons, "\n  %s: %s", worker->attempt.task->name, reason);
  race->effort_ran_out |= strcmp(reason, METER_SPENT) == 0;
  worker_end(worker);
  race->core_is_free = true;
}

static bool is_live(const Worker *worker) {
  return worker->state == WORKER_RUNNING || worker->state == WORKER_PAUSED;
}

/* When the worker's next slice would end, on a clock that runs slower the larger its share.
 * One that has only its witness left to check is likely to win, and gets a larger share. */
static double virtual_time(const Worker *worker) {
  double favour = worker->checking ? FAVOUR_WHILE_CHECKING : 1;
  const Task *task = worker->attempt.task;
  return (worker->seconds - task->lead + slice_seconds) / (task->share * favour);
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
static bool share_cores(Race *race, size_t cores) {
  Portfolio *p = race->portfolio;
  bool any = false;
  EACH (i, p->workers)
    worker_update(&p->workers.at[i]);
  EACH (i, p->workers)
    if (rank_of(p, &p->workers.at[i]) >= cores)
      worker_pause(&p->workers.at[i]);
  EACH (i, p->workers) {
    Worker *worker = &p->workers.at[i];
    if (worker->state == WORKER_ENDED || rank_of(p, worker) >= cores)
      continue;
    if (worker_run(worker))
      any = true;
    else
      retire(race, worker, "no process could be started");
  }
  return any;
}

/* NULL if none is live. */
static Worker *largest_worker(Portfolio *p) {
  Worker *largest = NULL;
  double most = 0;
  EACH (i, p->workers) {
    double size = is_live(&p->workers.at[i]) ? machine_data_share(p->workers.at[i].process) : 0;
    if (size > most) {
      most = size;
      largest = &p->workers.at[i];
    }
  }
  return largest;
}

static void enforce_memory(Race *race) {
  Portfolio *p = race->portfolio;
  size_t count = 0;
  race->processes[count++] = getpid();
  if (process_parent())
    race->processes[count++] = process_parent();
  EACH (i, p->workers)
    if (is_live(&p->workers.at[i]))
      race->processes[count++] = p->workers.at[i].process;
  race->headroom = gauge_headroom(&race->gauge, race->processes, count);
  if (race->headroom >= 0)
    return;
  EACH (i, p->workers)
    worker_pause(&p->workers.at[i]); /* or they would grow while the largest is found and ended */
  race->core_is_free = race->memory_ran_out = true;
  Worker *largest = largest_worker(p);
  if (largest)
    retire(race, largest, "out of memory");
}

/* After a verdict only the winner runs. It cannot start again, since it alone has the witness. */
static void restart_the_stuck(Race *race) {
  Portfolio *p = race->portfolio;
  EACH (i, p->workers) {
    Worker *worker = &p->workers.at[i];
    if (!worker_is_stuck(worker))
      continue;
    if (p->winner)
      retire(race, worker, "the worker got stuck");
    else
      worker_reset(worker);
    run_log(p->run, worker->attempt.task->name, "the worker was stuck");
  }
}

/* Returns false if the observer wants the race stopped. */
static bool tell_observer(const Portfolio *p) {
  Observer observer = p->run->observer;
  if (!observer.tell)
    return true;
  Text activity = {0};
  size_t ended = 0;
  EACH (i, p->workers) {
    const Worker *worker = &p->workers.at[i];
    if (worker->state == WORKER_ENDED)
      ended++;
    else
      text_format(&activity, "%s%s %.1f s", activity.length ? ", " : "", worker->attempt.task->name,
                  worker->seconds);
  }
  if (p->winner)
    text_add(&activity, "; certifying");
  else if (ended)
    text_format(&activity, "; %zu gave up", ended);
  bool go_on = observer.tell(observer.data, text_string(&activity));
  text_release(&activity);
  return go_on;
}

/* Waits for a moment, and returns the verdict if one comes. */
static Answer tick(Race *race) {
  Portfolio *p = race->portfolio;
  EACH (i, p->workers)
    race->channels[i] =
        (struct pollfd){is_live(&p->workers.at[i]) ? p->workers.at[i].channel : -1, POLLIN, 0};
  double start = clock_now();
  poll(race->channels, p->workers.count, gauge_milliseconds_to_fill(race->headroom));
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

/* Returns false if the race is over. */
static bool start_slice(Race *race, size_t cores) {
  restart_the_stuck(race);
  race->core_is_free = false;
  if (!share_cores(race, cores))
    return false;
  if (!tell_observer(race->portfolio))
    race->interruption = "cancelled";
  return !race->interruption;
}

static const char *why_unknown(const Race *race) {
  const Portfolio *p = race->portfolio;
  if (race->interruption)
    return race->interruption;
  if (!p->workers.count)
    return "no chosen engine applies to this problem";
  const char *otherwise = race->effort_ran_out ? METER_SPENT : "no engine found an answer";
  return arena_format(p->run->smt->arena, "%s%s",
                      race->memory_ran_out ? "out of memory" : otherwise,
                      text_string(&race->reasons));
}

static Answer run_race(Portfolio *p) {
  const Run *run = p->run;
  size_t cores = run->options->jobs ? run->options->jobs : machine_cores();
  Race race = {p, NEW_ARRAY(run->smt->arena, struct pollfd, p->workers.count),
               NEW_ARRAY(run->smt->arena, pid_t, p->workers.count + 2),
               .gauge = {.limit = run->options->memory},
               .headroom = run->options->memory ? 0 : HUGE_VAL};
  Answer answer = {0};
  for (double slice_end = 0; answer.verdict == VERDICT_UNKNOWN; answer = tick(&race)) {
    if (clock_now() >= run->deadline) {
      race.interruption = "timeout";
      break;
    }
    if (race.core_is_free || clock_now() >= slice_end) {
      if (!start_slice(&race, cores))
        break;
      slice_end = clock_now() + slice_seconds;
    }
  }
  if (answer.verdict == VERDICT_UNKNOWN)
    answer.reason = why_unknown(&race);
  text_release(&race.reasons);
  return answer;
}

/* On a copy of the attempt, so that a worker can start afresh without the limit on effort. */
static Answer try_here(Portfolio *p, Worker *worker) {
  Smt limited = smt_within(p->run->smt, CHEAP_EFFORT);
  Run run = *p->run;
  run.smt = &limited;
  Attempt attempt = worker->attempt;
  attempt.run = &run;
  Answer answer = attempt_run(&attempt);
  if (answer.verdict != VERDICT_UNKNOWN) {
    worker->attempt.proposal = attempt.proposal;
    p->winner = worker;
  }
  return answer;
}

/* Reduces the clauses once for all the tasks, when the first needs them. Where that might take
 * long, it is left to the workers, which can be killed. */
static void share_reduction(Portfolio *p, const Worker *needer) {
  const Problem *posed = needer->attempt.question->posed;
  if (needer->attempt.reduction || !attempt_can_share_reduction(needer->attempt.task) ||
      !reduction_is_linear(posed))
    return;
  const Reduction *reduction = reduction_of(p->run->smt, posed, NULL);
  EACH (i, p->workers)
    p->workers.at[i].attempt.reduction = reduction;
}

/* The answer does not wait until they are gone. */
static void kill_losers(Portfolio *p) {
  EACH (i, p->workers)
    if (&p->workers.at[i] != p->winner)
      worker_kill(&p->workers.at[i]);
}

static void add_worker(Portfolio *p, const Task *task) {
  PUSH(p->run->smt->arena, p->workers, (Worker){.attempt = {p->run, &p->question, task}});
}

/* What a worker takes from the board depends on timing. Under an rlimit, or with one job, the
 * verdict must not. */
static Answer race_with_exchange(Portfolio *p) {
  Board *board = p->run->rlimit || p->run->options->jobs == 1 ? NULL : board_new();
  EACH (i, p->workers)
    p->workers.at[i].attempt.board = board;
  Answer answer = run_race(p);
  board_free(board);
  return answer;
}

static const double longest_polish = 120; /* seconds; its effort is spent long before */

/* The winner does this alone, in a worker and after the race, so that a crash in it or an overrun
 * costs only the polish. */
static Answer with_polished_model(Portfolio *p, Answer answer) {
  const Run *run = p->run;
  Run brief = *run;
  brief.deadline = fmin((clock_now() + (2 * run->deadline)) / 3, clock_now() + longest_polish);
  p->run = &brief;
  bool was_forked = p->winner->state != WORKER_NEW;
  Answer polished = was_forked ? portfolio_explain(p) : run_race(p);
  p->run = run;
  if (polished.verdict != VERDICT_SAT) {
    worker_kill(p->winner);
    p->winner = NULL;
    return answer;
  }
  polished.witness = run->options->model ? polished.witness : NULL;
  return polished;
}

Answer portfolio_solve(Portfolio *p, Question question) {
  Smt *smt = p->run->smt;
  if (clock_now() >= p->run->deadline || smt_is_stopped(smt))
    return (Answer){.reason = "timeout"};
  p->question = question;
  Tasks tasks = schedule_plan(p->run, &question);
  EACH (i, tasks)
    add_worker(p, &tasks.at[i]);
  Answer answer = {0};
  for (size_t i = 0; i < tasks.count && !p->winner && !smt_is_stopped(smt); i++) {
    if (!tasks.at[i].cheap)
      continue;
    share_reduction(p, &p->workers.at[i]);
    answer = try_here(p, &p->workers.at[i]);
  }
  for (size_t i = 0; i < tasks.count && !p->winner && !smt_is_stopped(smt); i++)
    share_reduction(p, &p->workers.at[i]);
  if (!p->winner)
    answer = race_with_exchange(p);
  kill_losers(p);
  bool is_read = p->run->options->model || p->run->options->certificate;
  return answer.verdict == VERDICT_SAT && is_read ? with_polished_model(p, answer) : answer;
}

Answer portfolio_explain(Portfolio *p) {
  if (p->winner->state == WORKER_NEW)
    return attempt_explain(&p->winner->attempt);
  worker_ask(p->winner, INQUIRY_TEXT);
  return run_race(p);
}

bool portfolio_witness(Portfolio *p, Witness *witness) {
  if (!p->winner)
    return false;
  if (p->winner->state != WORKER_NEW) {
    worker_ask(p->winner, INQUIRY_WITNESS);
    if (run_race(p).verdict == VERDICT_UNKNOWN)
      return false;
  }
  *witness = p->winner->attempt.proposal.witness;
  return true;
}

void portfolio_release(Portfolio *p) {
  p->winner = NULL;
  kill_losers(p);
  EACH (i, p->workers)
    worker_end(&p->workers.at[i]);
  *p = (Portfolio){.run = p->run};
}
