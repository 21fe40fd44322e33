#include "solver/driver/worker.h"

#include "logic/smt/globals.h"
#include "support/machine.h"
#include "support/process.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

enum { NAPS_WHEN_STUCK = 5 };

/* A message is this header, then the reason, the witness and the certificate. An empty one stands
 * for NULL. */
typedef struct {
  size_t verdict, blamed, reason_length, witness_length, certificate_length;
} Header;

static void send_bytes(int channel, const void *bytes, size_t length) {
  for (size_t sent = 0; sent < length;) {
    ssize_t count = send(channel, (const char *)bytes + sent, length - sent, MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR)
      return;
    sent += count < 0 ? 0 : (size_t)count;
  }
}

static void send_answer(int channel, Answer answer) {
  Header header = {answer.verdict, answer.blamed, answer.reason ? strlen(answer.reason) : 0,
                   answer.witness ? strlen(answer.witness) : 0,
                   answer.certificate ? strlen(answer.certificate) : 0};
  send_bytes(channel, &header, sizeof header);
  send_bytes(channel, answer.reason, header.reason_length);
  send_bytes(channel, answer.witness, header.witness_length);
  send_bytes(channel, answer.certificate, header.certificate_length);
}

static void answer_parent(void *data) {
  Worker *worker = data;
  Answer answer = attempt_run(&worker->attempt);
  send_answer(worker->channel, answer);
  char request = 0;
  if (answer.verdict != VERDICT_UNKNOWN && recv(worker->channel, &request, 1, 0) == 1)
    send_answer(worker->channel, attempt_explain(&worker->attempt));
}

/* The fork must never run its caller's code: neither the observer, nor what follows a failure. */
static _Noreturn void work(Worker *worker) {
  worker->attempt.run->smt->stop = (Stop){0};
  globals_reset();
  if (!memory_try(answer_parent, worker))
    send_answer(worker->channel, (Answer){.reason = "out of memory"});
  _exit(0);
}

static bool start(Worker *worker) {
  void *shared =
      mmap(NULL, sizeof(bool), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  worker->attempt.checking = shared == MAP_FAILED ? NULL : shared;
  worker->process = process_fork(&worker->channel);
  if (worker->process == 0)
    work(worker);
  return worker->process > 0;
}

bool worker_run(Worker *worker) {
  if (worker->state == WORKER_PAUSED)
    kill(worker->process, SIGCONT);
  worker->state = worker->state != WORKER_NEW || start(worker) ? WORKER_RUNNING : WORKER_ENDED;
  return worker->state == WORKER_RUNNING;
}

void worker_pause(Worker *worker) {
  if (worker->state != WORKER_RUNNING)
    return;
  kill(worker->process, SIGSTOP);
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
  text_release(&worker->received);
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

static bool decode(Worker *worker, Answer *answer) {
  Arena *arena = worker->attempt.run->smt->arena;
  Header header;
  if (worker->received.length < sizeof header)
    return false;
  memcpy(&header, worker->received.bytes, sizeof header);
  if (worker->received.length <
      sizeof header + header.reason_length + header.witness_length + header.certificate_length)
    return false;
  const char *reason = worker->received.bytes + sizeof header;
  const char *witness = reason + header.reason_length;
  const char *certificate = witness + header.witness_length;
  *answer = (Answer){
      (Verdict)header.verdict,
      worker->attempt.task->name,
      header.reason_length ? arena_copy(arena, reason, header.reason_length) : NULL,
      header.witness_length ? arena_copy(arena, witness, header.witness_length) : NULL,
      header.blamed,
      header.certificate_length ? arena_copy(arena, certificate, header.certificate_length) : NULL};
  text_release(&worker->received);
  return true;
}

static Answer post_mortem(Worker *worker) {
  const Attempt *attempt = &worker->attempt;
  int ending = bury(worker);
  const char *reason = arena_format(attempt->run->smt->arena, "the worker crashed (%s)",
                                    ending ? strsignal(ending) : "it exited");
  run_log(attempt->run, attempt->task->name, "%s", reason);
  return (Answer){VERDICT_UNKNOWN, attempt->task->name, .reason = reason};
}

bool worker_receive(Worker *worker, Answer *answer) {
  char buffer[1 << 16];
  ssize_t count = recv(worker->channel, buffer, sizeof buffer, MSG_DONTWAIT);
  if (count < 0 && (errno == EAGAIN || errno == EINTR))
    return false;
  if (count > 0) {
    worker->naps = 0;
    text_add_bytes(&worker->received, buffer, (size_t)count);
    return decode(worker, answer);
  }
  *answer = post_mortem(worker);
  return true;
}

void worker_ask_witness(Worker *worker) {
  send_bytes(worker->channel, "?", 1);
}
