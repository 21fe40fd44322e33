#include "support/process.h"

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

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
        action.sa_handler != SIG_IGN)
      signal(number, SIG_DFL);
  }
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
  if (getppid() != parent || send(channel, "!", 1, MSG_NOSIGNAL) != 1)
    _exit(0);
  drop_handlers();
  if (channel != STDIN_FILENO) {
    dup2(channel, STDIN_FILENO);
    close(channel);
  }
  dup2(STDERR_FILENO, STDOUT_FILENO); /* whatever Z3 prints must not pass for a verdict */
  drop_descriptors();
  return STDIN_FILENO;
}

/* A child that was paused before it had tied its life to ours would stay for ever. */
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

int process_end(pid_t child) {
  kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}
