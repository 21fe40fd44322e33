/* An attempt in a process of its own, which can be paused, killed, or lost to a crash. The process
 * is a fork, so it has the problem already. It dies with its parent. */
#ifndef SOLVER_DRIVER_WORKER_H
#define SOLVER_DRIVER_WORKER_H

#include "solver/driver/attempt.h"
#include "support/message.h"

#include <sys/types.h>

typedef enum { WORKER_NEW, WORKER_RUNNING, WORKER_PAUSED, WORKER_ENDED } WorkerState;

/* What it is to send: its verdict; then, if asked, that with the witness as text or as terms. */
typedef enum { INQUIRY_VERDICT, INQUIRY_TEXT, INQUIRY_WITNESS } WorkerInquiry;

/* Set `attempt`, and zero the rest. */
typedef struct {
  Attempt attempt;
  WorkerState state;
  pid_t process;    /* 0 once it has been waited for */
  int channel;      /* readable when worker_receive has something to do */
  size_t inherited; /* variables, as in carry.h */
  WorkerInquiry inquiry;
  Message received;
  double seconds; /* for which it has been left to run */
  unsigned naps;  /* how many times in a row it was found asleep */
  bool checking;  /* its witness, as of the last worker_update */
} Worker;

/* Starts or resumes it. Returns false, and ends it, if no process can be had. */
bool worker_run(Worker *worker);
void worker_pause(Worker *worker);

/* Copies what the process has said of its progress, which it may change at any moment. */
void worker_update(Worker *worker);

/* Call it at intervals. A fork has only the thread that made it, so a lock that another thread held
 * at that moment, such as one of Z3's, is never released. True if it seems to wait for one. */
bool worker_is_stuck(Worker *worker);

/* Ends it, and makes it new again. If this process is a fork too, it has the same lock, and ends by
 * process_exit_stuck instead. */
void worker_reset(Worker *worker);

/* Both kill it if need be. The second also waits until it is gone, which is long if it is large. */
void worker_kill(Worker *worker);
void worker_end(Worker *worker);

/* Reads what has arrived. Returns true when that completes an answer; a crash is one. */
bool worker_receive(Worker *worker, Answer *answer);

/* After a verdict: has it answer once more. Terms arrive in `attempt.proposal.witness`. */
void worker_ask(Worker *worker, WorkerInquiry inquiry);

/* Writes or reads every field. */
void answer_carry(Message *message, Answer *answer);

#endif
