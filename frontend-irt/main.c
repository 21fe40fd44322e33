/* irt2ehc [-o OUT] [FILE] */
#include "frontend-irt/compile.h"
#include "support/fetch.h"
#include "support/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { STATUS_OK = 0, STATUS_BAD_INPUT = 2 };

static const char help[] =
    "Usage: irt2ehc [-o OUT] [FILE]\n"
    "Turns a program with implicit refinement types into existential Horn constraints (.ehc).\n"
    "The program is safe if `irt2ehc FILE | ehcsolve` says `sat`.\n"
    "With no FILE, or with -, reads standard input.\n"
    "After a syntax, scope or base-type error, nothing is written and the exit status is 2.\n\n"
    "Options:\n"
    "  -o OUT            write to OUT instead of standard output\n"
    "  --fatal-warnings  treat a warning like an error\n"
    "  --help            show this text\n"
    "  --version         show the version\n";

typedef struct {
  const char *input, *output;
  bool fatal_warnings;
} Request;

static int misuse(const char *what, const char *detail) {
  fprintf(stderr, "irt2ehc: error: %s%s\nTry `irt2ehc --help`.\n", what, detail);
  return STATUS_BAD_INPUT;
}

static int fail(const char *path, const char *action) {
  fprintf(stderr, "%s: error: cannot %s it: %s\n", path, action, strerror(errno));
  return STATUS_BAD_INPUT;
}

static bool is_standard(const char *path) {
  return !path || strcmp(path, "-") == 0;
}

static bool is_same_file(int file, const char *path) {
  struct stat one;
  struct stat other;
  return fstat(file, &one) == 0 && stat(path, &other) == 0 && S_ISREG(one.st_mode) &&
         one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

static int deliver(const Text *text, const char *output) {
  if (is_standard(output))
    return output_to_descriptor(STDOUT_FILENO, text) ? STATUS_OK : fail("<stdout>", "write");
  return output_to_path(output, text) ? STATUS_OK : fail(output, "write");
}

static int translate(int file, const char *name, Request request) {
  const char *output = request.output;
  if (!is_standard(output) && is_same_file(file, output))
    return misuse("the output would overwrite the program: ", output);
  Source source = {name, fetch_from_descriptor, .data = &file};
  Text text = {0};
  Text messages = {0};
  bool compiled = irt_compile(&source, &text, &messages);
  fputs(text_string(&messages), stderr);
  bool passes = compiled && !(request.fatal_warnings && messages.length);
  int status = passes ? deliver(&text, output) : STATUS_BAD_INPUT;
  text_release(&messages);
  text_release(&text);
  source_release(&source);
  return status;
}

static int translate_path(Request request) {
  const char *input = request.input;
  if (is_standard(input))
    return translate(STDIN_FILENO, "<stdin>", request);
  int file = open(input, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return fail(input, "open");
  int status = translate(file, input, request);
  close(file);
  return status;
}

static int show(const char *text) {
  fputs(text, stdout);
  return STATUS_OK;
}

int main(int argc, char **argv) {
  signal(SIGXFSZ, SIG_IGN); /* so that a file which grows too large is cleaned up */
  signal(SIGPIPE, SIG_DFL); /* a closed pipe ends it quietly, whatever its caller ignores */
  Request request = {0};
  bool options_ended = false;
  for (int i = 1; i < argc; i++) {
    const char *arg = argv[i];
    if (options_ended || arg[0] != '-' || !arg[1]) {
      if (request.input)
        return misuse("more than one input: ", arg);
      request.input = arg;
    } else if (strcmp(arg, "--") == 0) {
      options_ended = true;
    } else if (strcmp(arg, "--help") == 0 || strcmp(arg, "-h") == 0) {
      return show(help);
    } else if (strcmp(arg, "--version") == 0) {
      return show("irt2ehc " IRT_VERSION "\n");
    } else if (strcmp(arg, "--fatal-warnings") == 0) {
      request.fatal_warnings = true;
    } else if (strcmp(arg, "-o") != 0) {
      return misuse("there is no option ", arg);
    } else if (request.output || i + 1 == argc) {
      return misuse("-o takes one file, once", "");
    } else {
      request.output = argv[++i];
    }
  }
  return translate_path(request);
}
