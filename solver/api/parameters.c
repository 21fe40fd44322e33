#include "solver/api/parameters.h"

#include "parser/smtlib/command.h"
#include "solver/api/state.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  Ehc *ehc;
  const char *name, *value;
  const char *error;
} Setting;

static bool is_word(const char *text) {
  const char *c = text;
  while (isalnum((unsigned char)*c) || *c == '_' || *c == '.')
    c++;
  return c > text && !*c;
}

void parameters_as_option(const char *name, const char *value, Text *out) {
  if (is_word(value))
    text_format(out, "(set-option :%s %s)",
                strcmp(name, "smtlib2_compliant") == 0 ? "print-success" : name, value);
}

/* To Z3, capitals and dashes make no difference. */
static const char *normal_name(Arena *arena, const char *name) {
  char *normal = arena_format(arena, "%s", name + (*name == ':'));
  for (char *c = normal; *c; c++)
    *c = (char)(*c == '-' ? '_' : tolower((unsigned char)*c));
  return normal;
}

static bool is_count(const char *text) {
  return *text && !text[strspn(text, "0123456789")] && strtoull(text, NULL, 10) <= UINT_MAX;
}

static bool is_truth(const char *text) {
  return strcmp(text, "true") == 0 || strcmp(text, "false") == 0;
}

static bool is_named(const Setting *s, const char *name) {
  return strcmp(s->name, name) == 0;
}

/* The module `fp` is Spacer's. Its names change between releases, and we need not know them. */
static const char *find_fault(const Setting *s) {
  Arena *arena = &s->ehc->lasting;
  const char *usual = "";
  if (!is_word(s->name) ||
      (strncmp(s->name, "fp.", strlen("fp.")) != 0 && !Z3_global_param_get(s->name, &usual)))
    return arena_format(arena, "unknown parameter '%s'", s->name);
  if (is_truth(usual) && !is_truth(s->value))
    return arena_format(arena, "%s takes true or false, not '%s'", s->name, s->value);
  if ((is_named(s, "timeout") || is_named(s, "rlimit") || is_named(s, "verbose") ||
       is_named(s, "memory_max_size")) &&
      !is_count(s->value))
    return arena_format(arena, "%s takes a whole number, not '%s'", s->name, s->value);
  if (!s->ehc->options.z3 &&
      interpreter_refuses_option(arena_format(arena, ":%s", s->name), s->value))
    return arena_format(arena, "%s=%s changes what the theories mean, and is not supported",
                        s->name, s->value);
  return NULL;
}

/* With the option "z3", witnesses are asked for by parameters_as_option. */
static void obey(const Setting *s) {
  Options *options = &s->ehc->options;
  unsigned count = (unsigned)strtoul(s->value, NULL, 10);
  bool asks = !options->z3 && strcmp(s->value, "true") == 0;
  if (is_named(s, "timeout"))
    options->check_timeout = count / 1000.0;
  else if (is_named(s, "rlimit"))
    options->rlimit = count;
  else if (is_named(s, "memory_max_size"))
    options->memory = count;
  else if (is_named(s, "verbose"))
    options->verbose = count > 0;
  else if (asks && is_named(s, "dump_models"))
    options->model = true;
  else if (asks && (is_named(s, "fp.print_answer") || is_named(s, "fp.print_certificate")))
    options->model = options->cex = true;
}

static void set_parameter(void *setting) {
  Setting *s = setting;
  Arena *arena = &s->ehc->lasting;
  s->name = normal_name(arena, s->name);
  s->error = find_fault(s);
  if (s->error)
    return;
  obey(s);
  PUSH(arena, s->ehc->z3_parameters, s->name);
  PUSH(arena, s->ehc->z3_parameters, arena_format(arena, "%s", s->value));
}

const char *ehc_set_z3_parameter(Ehc *ehc, const char *name, const char *value) {
  Setting setting = {ehc, name, .value = value};
  return memory_try(set_parameter, &setting) ? setting.error : "out of memory";
}
