/* ehcsolve [options] [FILE] */
#include "solver/cli/farewell.h"
#include "solver/cli/heap.h"
#include "solver/cli/output.h"
#include "solver/cli/session.h"
#include "support/source.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "Usage: ehcsolve [options] [FILE]\n"
    "Solves Horn constraints, with `exists`, in SMT-LIB, Z3's fixedpoint dialect or .ehc.\n"
    "With no FILE, or with -, reads standard input. --help and --version do as usual.\n";

enum { LONGEST_FLAG = 100 };

static int misuse(const char *what, const char *detail) {
  fprintf(stderr, "ehcsolve: error: %s%s\nTry `ehcsolve --help`.\n", what, detail);
  return STATUS_BAD_INPUT;
}

/* Takes `name` or `name=value`. Returns NULL, or what is wrong. */
static const char *set_option(Ehc *ehc, char *option) {
  char *value = strchr(option, '=');
  if (value)
    *value++ = '\0';
  const char *error = ehc_set_option(ehc, option, value);
  if (value)
    value[-1] = '=';
  return error;
}

/* One of liquid-fixpoint's flags, whose value may be the next argument. Returns NULL, or what is
 * wrong. */
static const char *set_fixpoint_flag(Ehc *ehc, char ***args) {
  static const char *const ours[][2] = {
      {"--json", "json"}, {"--quiet", "quiet"}, {"-q", "quiet"}, {"--verbose", "verbose"}};
  const char *flag = **args;
  const char *error = ehc_set_option(ehc, "pragma", flag);
  for (size_t i = 0; !error && i < sizeof ours / sizeof ours[0]; i++)
    if (strncmp(ours[i][0], flag, strlen(flag)) == 0)
      ehc_set_option(ehc, ours[i][1], NULL);
  char joined[LONGEST_FLAG];
  if (error && (*args)[1] &&
      snprintf(joined, sizeof joined, "%s=%s", flag, (*args)[1]) < LONGEST_FLAG &&
      !ehc_set_option(ehc, "pragma", joined)) {
    ++*args;
    return NULL;
  }
  return error && (flag[1] != '-' || set_option(ehc, **args + 2)) ? error : NULL;
}

static bool wants_fixpoint(char **argv) {
  const char *slash = strrchr(argv[0], '/');
  if (strcmp(slash ? slash + 1 : argv[0], "fixpoint") == 0)
    return true;
  while (*++argv && strcmp(*argv, "--") != 0)
    if (strcmp(*argv, "--fixpoint") == 0)
      return true;
  return false;
}

static int solve_file(Ehc *ehc, const char *path) {
  if (!path || strcmp(path, "-") == 0)
    return session_run(ehc, "<stdin>", STDIN_FILENO);
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0) {
    fprintf(stderr, "%s: error: cannot open it: %s\n", path, strerror(errno));
    return STATUS_BAD_INPUT;
  }
  const char *failure = source_foresee_failure(file);
  if (failure)
    fprintf(stderr, "%s: error: cannot read it: %s\n", path, failure);
  int status = failure ? STATUS_BAD_INPUT : session_run(ehc, path, file);
  close(file);
  return status;
}

/* Returns NULL, or which of the options do not go together. */
static const char *find_clash(const Ehc *ehc) {
  bool model = ehc_get_option(ehc, "check-model") > 0;
  bool cex = ehc_get_option(ehc, "check-cex") > 0;
  bool emit = ehc_get_option(ehc, "emit") > 0;
  bool fixpoint = ehc_get_option(ehc, "fixpoint") > 0;
  if (model && (emit || fixpoint))
    return "--check-model goes with neither --emit nor --fixpoint";
  if (cex && (model || emit || fixpoint))
    return "--check-cex goes with none of --check-model, --emit and --fixpoint";
  if (ehc_get_option(ehc, "certificate") > 0 && (model || cex || emit))
    return "--certificate goes with none of --check-model, --check-cex and --emit";
  return NULL;
}

static int run(Ehc *ehc, char **args) {
  const char *path = NULL;
  bool options_ended = false;
  for (; *args; args++) {
    char *arg = *args;
    const char *error = NULL;
    if (options_ended || arg[0] != '-' || !arg[1]) {
      if (path)
        return misuse("more than one input: ", arg);
      path = arg;
    } else if (strcmp(arg, "--") == 0) {
      options_ended = true;
    } else if (strcmp(arg, "--help") == 0 || strcmp(arg, "-h") == 0) {
      printf("%s\n%s", usage, ehc_describe_options(ehc));
      return STATUS_OK;
    } else if (strcmp(arg, "--version") == 0) {
      puts(ehc_version(ehc));
      return STATUS_OK;
    } else if (strcmp(arg, "-v") == 0) {
      error = ehc_set_option(ehc, "verbose", NULL);
    } else if (ehc_get_option(ehc, "fixpoint") > 0) {
      error = set_fixpoint_flag(ehc, &args);
    } else if (arg[1] == '-') {
      error = set_option(ehc, arg + 2);
    } else {
      return misuse("there is no option ", arg);
    }
    if (error)
      return misuse(error, "");
  }
  return find_clash(ehc) ? misuse(find_clash(ehc), "") : solve_file(ehc, path);
}

int main(int argc, char **argv) {
  heap_prepare();
  signal(SIGPIPE, SIG_DFL); /* a closed pipe ends it quietly, whatever its caller ignores */
  Ehc *ehc = ehc_new();
  if (!ehc) {
    fputs("error: out of memory\n", stderr);
    return STATUS_BAD_INPUT;
  }
  if (argc > 0 && wants_fixpoint(argv))
    ehc_set_option(ehc, "fixpoint", NULL);
  int status = run(ehc, argv + (argc > 0));
  farewell_free(ehc);
  return status;
}
