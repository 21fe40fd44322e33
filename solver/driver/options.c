#include "solver/driver/options.h"

#include "qe/qe.h"
#include "solver/driver/table.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
  TYPE_Flag,
  TYPE_Seconds,
  TYPE_Count,
  TYPE_Path,
  TYPE_Engines,
  TYPE_Strategy,
  TYPE_Pragma,
  TYPE_Format
} OptionType;

typedef struct {
  const char *name, *placeholder, *description;
  OptionType type;
  size_t offset;
} Option;

static const Option table[] = {
#define ROW(field, name, Type, placeholder, description) \
  {name, placeholder, description, TYPE_##Type, offsetof(Options, field)},
    OPTIONS(ROW)
#undef ROW
};

static const Option *find(const char *name) {
  for (size_t i = 0; i < LENGTH(table); i++)
    if (strcmp(table[i].name, name) == 0)
      return &table[i];
  return NULL;
}

static bool parse_seconds(const char *value, OptionSeconds *seconds) {
  char *end = NULL;
  double number = strtod(value, &end);
  if (end == value || *end || !(number >= 0 && number <= INT_MAX))
    return false;
  *seconds = number;
  return true;
}

static bool parse_count(const char *value, OptionCount *count) {
  char *end = NULL;
  unsigned long number = strtoul(value, &end, 10);
  if (!isdigit((unsigned char)*value) || *end || number > UINT_MAX)
    return false;
  *count = (OptionCount)number;
  return true;
}

static bool parse_path(const char *value, OptionPath *path) {
  if (!*value)
    return false;
  *path = value;
  return true;
}

static bool parse_engines(const char *value, OptionEngines *set) {
  OptionEngines named = 0;
  do {
    size_t length = strcspn(value, ",");
    EngineId id = 0;
    while (id < ENGINE_COUNT &&
           (strlen(engines[id].name) != length || strncmp(engines[id].name, value, length) != 0))
      id++;
    if (id == ENGINE_COUNT)
      return false;
    named |= 1U << id;
    value += length;
  } while (*value++);
  *set |= named;
  return true;
}

static bool parse_strategy(const char *value, OptionStrategy *strategy) {
  if (!qe_strategy_named(value))
    return false;
  *strategy = qe_strategy_named(value);
  return true;
}

static bool parse_format(const char *value, OptionFormat *format) {
  static const char *const names[] = {
      [FORMAT_SMTLIB] = "smtlib", [FORMAT_EHC] = "ehc", [FORMAT_DOT] = "dot"};
  for (OptionFormat next = FORMAT_SMTLIB; next <= FORMAT_DOT; next++) {
    if (strcmp(value, names[next]) == 0) {
      *format = next;
      return true;
    }
  }
  return false;
}

static bool parse_pragma(const char *value, OptionPragma *flags, Text *error) {
  Arena scratch = {0};
  const char *fault = fix_flags_set(flags, value, &scratch);
  if (fault)
    text_add(error, fault);
  arena_release(&scratch);
  return !fault;
}

static bool parse(OptionType type, const char *value, void *field, Text *error) {
  if ((type == TYPE_Flag) != (value == NULL))
    return false;
  switch (type) {
  case TYPE_Flag:
    *(OptionFlag *)field = true;
    return true;
  case TYPE_Seconds:
    return parse_seconds(value, field);
  case TYPE_Count:
    return parse_count(value, field);
  case TYPE_Path:
    return parse_path(value, field);
  case TYPE_Engines:
    return parse_engines(value, field);
  case TYPE_Strategy:
    return parse_strategy(value, field);
  case TYPE_Pragma:
    return parse_pragma(value, field, error);
  case TYPE_Format:
    return parse_format(value, field);
  }
  return false;
}

static void describe_values(OptionType type, Text *out) {
  static const char *const values[] = {[TYPE_Flag] = "no value",
                                       [TYPE_Seconds] = "a number of seconds",
                                       [TYPE_Count] = "a whole number",
                                       [TYPE_Path] = "the name of a file",
                                       [TYPE_Engines] = "some of",
                                       [TYPE_Strategy] = "one of",
                                       [TYPE_Pragma] = "a flag of liquid-fixpoint",
                                       [TYPE_Format] = "one of smtlib, ehc, dot"};
  text_add(out, values[type]);
  for (EngineId id = 0; type == TYPE_Engines && id < ENGINE_COUNT; id++)
    text_format(out, "%s %s", id ? "," : "", engines[id].name);
  for (const QeStrategy *s = qe_strategies; type == TYPE_Strategy && s->name; s++)
    text_format(out, "%s %s", s == qe_strategies ? "" : ",", s->name);
}

bool options_set(Options *options, const char *name, const char *value, Text *error) {
  const Option *option = find(name);
  if (!option) {
    text_format(error, "there is no option --%s", name);
    return false;
  }
  if (parse(option->type, value, (char *)options + option->offset, error))
    return true;
  if (error->length)
    return false;
  text_format(error, "--%s takes ", name);
  describe_values(option->type, error);
  if (value)
    text_format(error, ", not `%s`", value);
  else
    text_format(error, ", as --%s=%s", name, option->placeholder);
  return false;
}

double options_number(const Options *options, const char *name) {
  const Option *option = find(name);
  if (!option)
    return 0;
  const void *field = (const char *)options + option->offset;
  switch (option->type) {
  case TYPE_Flag:
    return *(const OptionFlag *)field;
  case TYPE_Seconds:
    return *(const OptionSeconds *)field;
  case TYPE_Count:
    return *(const OptionCount *)field;
  case TYPE_Path:
    return *(const OptionPath *)field != NULL;
  case TYPE_Format:
    return *(const OptionFormat *)field;
  default:
    return 0;
  }
}

bool options_allow(const Options *options, unsigned engine) {
  return (options->engine ? options->engine : ~0U) & ~options->no_engine & 1U << engine;
}

void options_describe(Text *out) {
  enum { WIDTH = 25 };
  text_add(out, "Options:\n");
  for (size_t i = 0; i < LENGTH(table); i++) {
    const Option *option = &table[i];
    text_format(out, "  --%s%c%-*s%s\n", option->name, option->placeholder ? '=' : ' ',
                WIDTH - 3 - (int)strlen(option->name),
                option->placeholder ? option->placeholder : "", option->description);
  }
  text_add(out, "\nEngines:\n");
  for (EngineId id = 0; id < ENGINE_COUNT; id++)
    text_format(out, "  %-*s%s\n", WIDTH, engines[id].name, engines[id].summary);
  text_add(out, "\nStrategies:\n");
  for (const QeStrategy *s = qe_strategies; s->name; s++)
    text_format(out, "  %-*s%s\n", WIDTH, s->name, s->summary);
}
