#include "solver/cli/farewell.h"

#include "support/machine.h"

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* Under AddressSanitizer every solver is freed, so that the tests find leaks. */
#ifdef __SANITIZE_ADDRESS__
enum { SEEKS_LEAKS = true };
#else
enum { SEEKS_LEAKS = false };
#endif

enum { MOST_MEGABYTES_TO_FREE = 32 };

static const double long_silence = 1;

void farewell_if_unheard(double silence) {
  struct pollfd output = {STDOUT_FILENO, 0, 0};
  if (silence > long_silence && poll(&output, 1, 0) == 1 && output.revents & POLLERR)
    raise(SIGPIPE);
}

void farewell_free(Ehc *ehc) {
  bool has_workers = waitid(P_ALL, 0, &(siginfo_t){0}, WEXITED | WNOHANG | WNOWAIT) == 0;
  if (SEEKS_LEAKS || (has_workers && machine_data_memory(getpid()) <= MOST_MEGABYTES_TO_FREE))
    ehc_free(ehc);
}
