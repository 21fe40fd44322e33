#include "support/process.h"

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <sysexits.h>
#include <unistd.h>

/* Real-time signals are queued, so each pause meets its own resumption. */
#define SIGNAL_PAUSE SIGRTMIN
#define SIGNAL_RESUME (SIGRTMIN + 1)

static pid_t forked_by; /* set only in a fork */

/* AddressSanitizer reports a wild pointer from its handler. */
#ifdef __SANITIZE_ADDRESS__
enum { KEPT_HANDLER = SIGSEGV };
#else
enum { KEPT_HANDLER = 0 };
#endif

static void drop_handlers(void) {
  for (int number = 1; number < NSIG; number++) {
    struct sigaction action;
    if (number != KEPT_HANDLER && sigaction(number, NULL, &action) == 0 &&
        action.sa_handler != SIG_IGN && action.sa_handler != SIG_DFL)
      signal(number, SIG_DFL);
  }
}

static sigset_t set_of(int number) {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, number);
  return set;
}

static void sleep_until_resumed(int number) {
  int saved = errno;
  sigset_t resume = set_of(SIGNAL_RESUME);
  sigwait(&resume, &number);
  errno = saved;
}

static void allow_pauses(void) {
  sigset_t pause = set_of(SIGNAL_PAUSE);
  sigset_t resume = set_of(SIGNAL_RESUME);
  sigaction(SIGNAL_PAUSE,
            &(struct sigaction){.sa_handler = sleep_until_resumed, .sa_flags = SA_RESTART}, NULL);
  sigprocmask(SIG_UNBLOCK, &pause, NULL);
  sigprocmask(SIG_BLOCK, &resume, NULL);
}

/* Otherwise the reader of a pipe that the parent has closed would go on waiting for its end. */
static void drop_descriptors(void) {
  DIR *list = opendir("/proc/self/fd");
  if (!list)
    return;
  for (const struct dirent *entry; (entry = readdir(list));) {
    int descriptor = (int)strtol(entry->d_name, NULL, 10);
    if (descriptor > STDERR_FILENO && descriptor != dirfd(list))
      close(descriptor);
  }
  closedir(list);
}

/* Returns the channel's new descriptor. */
static int leave_parent(pid_t parent, int channel) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  forked_by = parent;
  drop_handlers();
  allow_pauses();
  if (getppid() != parent || send(channel, "!", 1, MSG_NOSIGNAL) != 1)
    _exit(0);
  if (channel != STDIN_FILENO) {
    dup2(channel, STDIN_FILENO);
    close(channel);
  }
  dup2(STDERR_FILENO, STDOUT_FILENO); /* whatever Z3 prints must not pass for a verdict */
  drop_descriptors();
  return STDIN_FILENO;
}

/* Until the child has tied its life to ours and can be paused. */
static int await_child(int channel) {
  char greeting = 0;
  while (recv(channel, &greeting, 1, 0) < 0 && errno == EINTR) {
  }
  return channel;
}

pid_t process_fork(int *channel) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return -1;
  pid_t parent = getpid();
  pid_t child = fork();
  close(ends[child == 0 ? 0 : 1]);
  if (child < 0)
    close(ends[0]);
  else
    *channel = child == 0 ? leave_parent(parent, ends[1]) : await_child(ends[0]);
  return child;
}

pid_t process_parent(void) {
  return forked_by;
}

/* The signal must not go to one of Z3's timers. */
static void signal_first_thread(pid_t child, int number) {
  syscall(SYS_tgkill, child, child, number);
}

void process_pause(pid_t child) {
  signal_first_thread(child, SIGNAL_PAUSE);
}

void process_resume(pid_t child) {
  signal_first_thread(child, SIGNAL_RESUME);
}

_Noreturn void process_exit_stuck(void) {
  _exit(EX_TEMPFAIL);
}

int process_end(pid_t child) {
  kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status))
    return WTERMSIG(status);
  return WEXITSTATUS(status) == EX_TEMPFAIL ? PROCESS_STUCK : 0;
}
