#include "solver/driver/worker.h"

#include "logic/problem/carry.h"
#include "logic/smt/globals.h"
#include "support/machine.h"
#include "support/process.h"

#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

enum { NAPS_WHEN_STUCK = 5 };

void answer_carry(Message *message, Answer *answer) {
  MESSAGE_VALUE(message, answer->verdict);
  MESSAGE_VALUE(message, answer->blamed);
  message_string(message, &answer->engine);
  message_string(message, &answer->reason);
  message_string(message, &answer->witness);
  message_string(message, &answer->certificate);
}

/* The verdict stands only if the witness behind it arrives whole. */
static void proposal_carry(Message *message, Worker *worker, Answer *answer) {
  Attempt *attempt = &worker->attempt;
  Carrier carrier;
  carrier_init(&carrier, attempt->run->smt, message, worker->inherited);
  witness_carry(&carrier, attempt->question->input, &attempt->proposal.witness);
  if (carrier.lossy)
    *answer = (Answer){.reason = "the witness has a term that cannot leave its worker"};
  carrier_release(&carrier);
}

static void reply_carry(Message *message, Worker *worker, Answer *answer) {
  answer_carry(message, answer);
  if (worker->inquiry == INQUIRY_WITNESS && answer->verdict != VERDICT_UNKNOWN)
    proposal_carry(message, worker, answer);
}

static void reply(Worker *worker, Answer answer) {
  Message message = {0};
  reply_carry(&message, worker, &answer);
  message_send(&message, worker->channel);
}

static void answer_parent(void *data) {
  Worker *worker = data;
  bool has_won = worker->attempt.proposal.witness.verdict != VERDICT_UNKNOWN; /* before the fork */
  Answer answer = (has_won ? attempt_explain : attempt_run)(&worker->attempt);
  reply(worker, answer);
  for (char asked; answer.verdict != VERDICT_UNKNOWN && recv(worker->channel, &asked, 1, 0) == 1;) {
    worker->inquiry = (WorkerInquiry)asked;
    reply(worker, asked == INQUIRY_TEXT ? attempt_explain(&worker->attempt) : answer);
  }
}

/* The fork must never run its caller's code: neither the observer, nor what follows a failure. */
static _Noreturn void work(Worker *worker) {
  worker->attempt.run->smt->stop = (Stop){0};
  globals_reset();
  if (!memory_try(answer_parent, worker))
    reply(worker, (Answer){.reason = "out of memory"});
  _exit(0);
}

static bool start(Worker *worker) {
  void *shared =
      mmap(NULL, sizeof(bool), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  worker->attempt.checking = shared == MAP_FAILED ? NULL : shared;
  worker->inherited = smt_variable_count(worker->attempt.run->smt);
  worker->process = process_fork(&worker->channel);
  if (worker->process == 0)
    work(worker);
  return worker->process > 0;
}

bool worker_run(Worker *worker) {
  if (worker->state == WORKER_PAUSED)
    process_resume(worker->process);
  worker->state = worker->state != WORKER_NEW || start(worker) ? WORKER_RUNNING : WORKER_ENDED;
  return worker->state == WORKER_RUNNING;
}

void worker_pause(Worker *worker) {
  if (worker->state != WORKER_RUNNING)
    return;
  process_pause(worker->process);
  worker->state = WORKER_PAUSED;
}

void worker_update(Worker *worker) {
  worker->checking = worker->attempt.checking && *worker->attempt.checking;
}

bool worker_is_stuck(Worker *worker) {
  if (worker->state == WORKER_RUNNING)
    worker->naps = machine_is_asleep(worker->process) ? worker->naps + 1 : 0;
  return worker->state == WORKER_RUNNING && worker->naps >= NAPS_WHEN_STUCK;
}

void worker_reset(Worker *worker) {
  worker_end(worker);
  if (process_parent())
    process_exit_stuck();
  *worker = (Worker){.attempt = worker->attempt, .seconds = worker->seconds};
}

void worker_kill(Worker *worker) {
  if (worker->state == WORKER_RUNNING || worker->state == WORKER_PAUSED) {
    kill(worker->process, SIGKILL);
    close(worker->channel);
  }
  if (worker->attempt.checking)
    munmap((void *)worker->attempt.checking, sizeof(bool));
  worker->attempt.checking = NULL;
  message_release(&worker->received);
  worker->state = WORKER_ENDED;
}

/* Returns the signal that ended it, or 0. */
static int bury(Worker *worker) {
  worker_kill(worker);
  int ending = worker->process > 0 ? process_end(worker->process) : 0;
  worker->process = 0;
  return ending;
}

void worker_end(Worker *worker) {
  bury(worker);
}

static Answer post_mortem(Worker *worker) {
  const Attempt *attempt = &worker->attempt;
  int ending = bury(worker);
  const char *reason = arena_format(attempt->run->smt->arena, "the worker crashed (%s)",
                                    ending > 0 ? strsignal(ending) : "it exited");
  run_log(attempt->run, attempt->task->name, "%s", reason);
  return (Answer){VERDICT_UNKNOWN, attempt->task->name, .reason = reason};
}

bool worker_receive(Worker *worker, Answer *answer) {
  worker->naps = 0;
  Arrival arrival =
      message_receive(&worker->received, worker->channel, worker->attempt.run->smt->arena);
  if (arrival == MESSAGE_LOST)
    *answer = post_mortem(worker);
  if (arrival == MESSAGE_ARRIVED) {
    *answer = (Answer){0};
    reply_carry(&worker->received, worker, answer);
    answer->engine = worker->attempt.task->name;
    message_release(&worker->received);
  }
  return arrival != MESSAGE_AWAITED;
}

void worker_ask(Worker *worker, WorkerInquiry inquiry) {
  worker->inquiry = inquiry;
  send(worker->channel, &(char){(char)inquiry}, 1, MSG_NOSIGNAL);
}
