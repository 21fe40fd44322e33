#include "solver/cli/arguments.h"

#include "solver/cli/z3.h"
#include "support/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "Usage: ehcsolve [options] [FILE]\n"
    "Solves Horn constraints, with `exists`, in SMT-LIB, Z3's fixedpoint dialect or .ehc.\n"
    "With no FILE, or with -, reads standard input. --help and --version do as usual.\n"
    "Z3's -in, -smt2, -model, -t:MS, -T:SECONDS, -memory:MB, -st, -v:LEVEL, -nw, -version and\n"
    "NAME=VALUE are accepted too.\n";

static const char blanks[] = " \t\n";

typedef struct {
  Ehc *ehc;
  bool fixpoint, z3;
  char **rest;       /* the arguments that are still to be read */
  const char *where; /* they come from, for an error */
  bool from_stdin;   /* by Z3's -in */
  Arena arena;
  Arguments result;
} Reading;

static bool is(const char *arg, const char *word) {
  return strcmp(arg, word) == 0;
}

static void finish(Reading *r, int status) {
  r->result.finished = true;
  r->result.status = status;
}

/* `error` may be NULL, and then all is well. */
static void object(Reading *r, const char *error, const char *detail) {
  if (!error)
    return;
  if (r->z3)
    fprintf(stderr, "Error: %s%s%s\nFor usage information: z3 -h\n", error, detail, r->where);
  else
    fprintf(stderr, "ehcsolve: error: %s%s%s\nTry `ehcsolve --help`.\n", error, detail, r->where);
  finish(r, r->z3 ? Z3_STATUS_USAGE : STATUS_BAD_INPUT);
}

/* Takes `name` or `name=value`. Returns NULL, or what is wrong. */
static const char *set_option(Reading *r, const char *option) {
  size_t length = strcspn(option, "=");
  return ehc_set_option(r->ehc, arena_copy(&r->arena, option, length),
                        option[length] ? option + length + 1 : NULL);
}

static void set_path(Reading *r, const char *path) {
  if (*r->where)
    object(r, "this is no option: ", path);
  else if (!r->result.path)
    r->result.path = path;
  else if (r->z3)
    fputs("WARNING: input file was already specified.\n", stderr);
  else
    object(r, "more than one input: ", path);
}

/* liquid-fixpoint's flags */

/* Its value may be the next argument. Returns NULL, or what is wrong. */
static const char *set_fixpoint_flag(Reading *r, const char *flag) {
  static const char *const ours[][2] = {
      {"--json", "json"}, {"--quiet", "quiet"}, {"-q", "quiet"}, {"--verbose", "verbose"}};
  if (is(flag, "--stats"))
    return set_option(r, "stats");
  const char *error = ehc_set_option(r->ehc, "pragma", flag);
  for (size_t i = 0; !error && i < sizeof ours / sizeof ours[0]; i++)
    if (strncmp(ours[i][0], flag, strlen(flag)) == 0)
      set_option(r, ours[i][1]);
  if (error && *r->rest &&
      !ehc_set_option(r->ehc, "pragma", arena_format(&r->arena, "%s=%s", flag, *r->rest))) {
    r->rest++;
    return NULL;
  }
  return error && (flag[1] != '-' || set_option(r, flag + 2)) ? error : NULL;
}

/* Z3's flags */

static void set_parameter(Reading *r, const char *name, const char *value) {
  const char *error = ehc_set_z3_parameter(r->ehc, name, value);
  if (!error || !r->z3) {
    object(r, error, "");
    return;
  }
  fprintf(stderr, "ERROR: %s%s\n", error, r->where);
  finish(r, Z3_STATUS_PARAMETER);
}

/* In our own mode, a file may well have `=` in its name. */
static bool take_parameter(Reading *r, const char *arg) {
  size_t length = strcspn(arg, "=");
  if (!arg[length] || r->fixpoint || (!r->z3 && (strchr(arg, '/') || access(arg, F_OK) == 0)))
    return false;
  set_parameter(r, arena_copy(&r->arena, arg, length), arg + length + 1);
  return true;
}

static void set_limit(Reading *r, const char *name, const char *value) {
  if (!*value || value[strspn(value, "0123456789")])
    object(r, arena_format(&r->arena, "-%s takes a whole number, not ", name), value);
  else if (r->z3 && is(name, "T"))
    r->result.hard_timeout = strtod(value, NULL);
  else
    object(r, ehc_set_option(r->ehc, is(name, "T") ? "timeout" : "memory", value), "");
}

/* `flag` is `name` or `name:value`, without dashes. Returns false if it is none of Z3's. */
static bool take_z3_flag(Reading *r, const char *flag) {
  const char *name = arena_copy(&r->arena, flag, strcspn(flag, ":"));
  const char *value = strchr(flag, ':') ? strchr(flag, ':') + 1 : NULL;
  if (is(flag, "in"))
    r->from_stdin = true;
  else if (is(flag, "model") || is(flag, "st") || is(flag, "statistics"))
    set_option(r, is(flag, "model") ? "model" : "stats");
  else if (is(flag, "nw"))
    set_parameter(r, "warning", "false");
  else if (value && (is(name, "t") || is(name, "v")))
    set_parameter(r, is(name, "t") ? "timeout" : "verbose", value);
  else if (value && (is(name, "T") || is(name, "memory")))
    set_limit(r, name, value);
  else if (value && is(name, "file"))
    set_path(r, value);
  else
    return is(flag, "smt2");
  return true;
}

/* Any mode's */

static bool take_question(Reading *r, const char *arg) {
  const char *version = ehc_version(r->ehc);
  bool asks_version = is(arg, "--version") || is(arg, r->fixpoint ? "-V" : "-version");
  if (is(arg, "--help") || is(arg, "-h") || ((r->fixpoint || r->z3) && is(arg, "-?")))
    printf("%s%s\n%s", r->z3 ? z3_introduction : "", usage, ehc_describe_options(r->ehc));
  else if (asks_version && r->z3)
    z3_print_version(version);
  else if (asks_version)
    puts(version);
  else if (r->fixpoint && is(arg, "--numeric-version"))
    puts(EHC_VERSION);
  else
    return false;
  finish(r, STATUS_OK);
  return true;
}

static void take_flag(Reading *r, const char *flag) {
  bool is_long = flag[1] == '-';
  if (is(flag, "-v"))
    set_option(r, "verbose");
  else if (r->fixpoint)
    object(r, set_fixpoint_flag(r, flag), "");
  else if ((r->z3 || !is_long) && take_z3_flag(r, flag + 1 + is_long))
    return;
  else if (is_long)
    object(r, set_option(r, flag + 2), "");
  else
    object(r, r->z3 ? "invalid command line option: " : "there is no option ", flag);
}

static void take_all(Reading *r, char **args) {
  bool options_ended = false;
  for (r->rest = args; *r->rest && !r->result.finished;) {
    const char *arg = *r->rest++;
    bool is_flag = !options_ended && arg[0] == '-' && (arg[1] || r->z3);
    if (is_flag && is(arg, "--"))
      options_ended = true;
    else if (is_flag && !take_question(r, arg))
      take_flag(r, arg);
    else if (!is_flag && (options_ended || !take_parameter(r, arg)))
      set_path(r, arg);
  }
}

/* For the user of a tool whose command line is fixed. */
static void take_environment(Reading *r) {
  const char *value = getenv("EHC_OPTIONS");
  if (!value)
    return;
  char **words = NEW_ARRAY(&r->arena, char *, strlen(value) + 1);
  for (size_t count = 0; *(value += strspn(value, blanks)); value += strcspn(value, blanks))
    words[count++] = arena_copy(&r->arena, value, strcspn(value, blanks));
  r->where = ", in EHC_OPTIONS";
  take_all(r, words);
  r->where = "";
}

/* Returns NULL, or which of the options do not go together. */
static const char *find_clash(const Reading *r) {
  const Ehc *ehc = r->ehc;
  bool model = ehc_get_option(ehc, "check-model") > 0;
  bool cex = ehc_get_option(ehc, "check-cex") > 0;
  bool emit = ehc_get_option(ehc, "emit") > 0;
  bool certificate = ehc_get_option(ehc, "certificate") > 0;
  bool fixpoint = ehc_get_option(ehc, "fixpoint") > 0;
  if (ehc_get_option(ehc, "z3") > 0 &&
      (model || cex || emit || certificate || fixpoint || ehc_get_option(ehc, "json") > 0))
    return "--z3 goes with none of --check-model, --check-cex, --emit, --certificate, --fixpoint "
           "and --json";
  if (model && (emit || fixpoint))
    return "--check-model goes with neither --emit nor --fixpoint";
  if (cex && (model || emit || fixpoint))
    return "--check-cex goes with none of --check-model, --emit and --fixpoint";
  if (certificate && (model || cex || emit))
    return "--certificate goes with none of --check-model, --check-cex and --emit";
  if (r->from_stdin && r->result.path)
    return "-in reads standard input, so there can be no file";
  return r->z3 && !r->from_stdin && !r->result.path ? "input file was not specified." : NULL;
}

/* By the name of the program, or by the option of that name. */
static bool enter_mode(Ehc *ehc, char **argv, const char *mode) {
  const char *slash = strrchr(argv[0], '/');
  bool wanted = is(slash ? slash + 1 : argv[0], mode);
  while (*++argv && !is(*argv, "--"))
    wanted |= strncmp(*argv, "--", 2) == 0 && is(*argv + 2, mode);
  return wanted && !ehc_set_option(ehc, mode, NULL);
}

Arguments arguments_read(Ehc *ehc, char **argv) {
  if (!*argv)
    return (Arguments){0};
  Reading r = {ehc, enter_mode(ehc, argv, "fixpoint"), enter_mode(ehc, argv, "z3"), .where = ""};
  take_all(&r, argv + 1);
  if (r.fixpoint || r.z3)
    take_environment(&r);
  if (!r.result.finished)
    object(&r, find_clash(&r), "");
  if (r.result.path && is(r.result.path, "-"))
    r.result.path = NULL;
  arena_release(&r.arena);
  return r.result;
}
