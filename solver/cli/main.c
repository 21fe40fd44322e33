/* ehcsolve [options] [FILE] */
#include "solver/cli/arguments.h"
#include "solver/cli/farewell.h"
#include "solver/cli/heap.h"
#include "solver/cli/session.h"
#include "solver/cli/z3.h"
#include "support/source.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static int refuse_file(const Ehc *ehc, const char *path, const char *verb, const char *reason) {
  if (ehc_get_option(ehc, "z3") > 0) {
    fprintf(stderr, "(error \"failed to %s file '%s'\")\n", verb, path);
    return Z3_STATUS_NO_FILE;
  }
  fprintf(stderr, "%s: error: cannot %s it: %s\n", path, verb, reason);
  return STATUS_BAD_INPUT;
}

static int solve(Ehc *ehc, Arguments arguments) {
  const char *path = arguments.path;
  if (!path)
    return session_run(ehc, "<stdin>", STDIN_FILENO, arguments.hard_timeout);
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return refuse_file(ehc, path, "open", strerror(errno));
  const char *failure = source_foresee_failure(file);
  int status = failure ? refuse_file(ehc, path, "read", failure)
                       : session_run(ehc, path, file, arguments.hard_timeout);
  close(file);
  return status;
}

int main(int argc, char **argv) {
  (void)argc;
  heap_prepare();
  signal(SIGPIPE, SIG_DFL); /* a closed pipe ends it quietly, whatever its caller ignores */
  Ehc *ehc = ehc_new();
  if (!ehc) {
    fputs("error: out of memory\n", stderr);
    return STATUS_BAD_INPUT;
  }
  ehc_trust_z3_parameters(ehc);
  Arguments arguments = arguments_read(ehc, argv);
  int status = arguments.finished ? arguments.status : solve(ehc, arguments);
  farewell_free(ehc);
  return status;
}
