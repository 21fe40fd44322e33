#include "solver/portfolio/worker.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* A message is this header, then the reason and the witness. An empty one stands for NULL. */
typedef struct {
  size_t verdict, blamed, reason_length, witness_length;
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
                   answer.witness ? strlen(answer.witness) : 0};
  send_bytes(channel, &header, sizeof header);
  send_bytes(channel, answer.reason, header.reason_length);
  send_bytes(channel, answer.witness, header.witness_length);
}

static _Noreturn void work(Attempt *attempt, int channel, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent)
    _exit(0);
  close(STDIN_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO); /* whatever Z3 prints must not pass for a verdict */
  Answer answer = attempt_run(attempt);
  send_answer(channel, answer);
  char request = 0;
  if (answer.verdict != VERDICT_UNKNOWN && recv(channel, &request, 1, 0) == 1)
    send_answer(channel, attempt_explain(attempt));
  _exit(0);
}

static bool start(Worker *worker) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return false;
  void *shared =
      mmap(NULL, sizeof(bool), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  worker->attempt.checking = shared == MAP_FAILED ? NULL : shared;
  pid_t parent = getpid();
  worker->process = fork();
  if (worker->process == 0)
    work(&worker->attempt, ends[1], parent);
  close(ends[1]);
  worker->channel = ends[0];
  if (worker->process < 0)
    close(ends[0]);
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

void worker_end(Worker *worker) {
  if (worker->state == WORKER_RUNNING || worker->state == WORKER_PAUSED) {
    kill(worker->process, SIGKILL);
    while (waitpid(worker->process, NULL, 0) < 0 && errno == EINTR) {
    }
    close(worker->channel);
  }
  if (worker->attempt.checking)
    munmap((void *)worker->attempt.checking, sizeof(bool));
  worker->attempt.checking = NULL;
  text_release(&worker->received);
  worker->state = WORKER_ENDED;
}

static bool decode(Worker *worker, Answer *answer) {
  Arena *arena = worker->attempt.run->smt->arena;
  Header header;
  if (worker->received.length < sizeof header)
    return false;
  memcpy(&header, worker->received.bytes, sizeof header);
  if (worker->received.length < sizeof header + header.reason_length + header.witness_length)
    return false;
  const char *reason = worker->received.bytes + sizeof header;
  const char *witness = reason + header.reason_length;
  *answer =
      (Answer){(Verdict)header.verdict, worker->attempt.task->name,
               header.reason_length ? arena_copy(arena, reason, header.reason_length) : NULL,
               header.witness_length ? arena_copy(arena, witness, header.witness_length) : NULL,
               header.blamed};
  text_release(&worker->received);
  return true;
}

bool worker_receive(Worker *worker, Answer *answer) {
  char buffer[1 << 16];
  ssize_t count = recv(worker->channel, buffer, sizeof buffer, MSG_DONTWAIT);
  if (count < 0 && (errno == EAGAIN || errno == EINTR))
    return false;
  if (count > 0) {
    text_add_bytes(&worker->received, buffer, (size_t)count);
    return decode(worker, answer);
  }
  run_log(worker->attempt.run, worker->attempt.task->name, "the worker crashed");
  *answer = (Answer){VERDICT_UNKNOWN, worker->attempt.task->name, .reason = "the worker crashed"};
  return true;
}

void worker_ask_witness(Worker *worker) {
  send_bytes(worker->channel, "?", 1);
}
