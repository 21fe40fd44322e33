#include "solver/report/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { NAME, ID, FUNCTION, LINE, COLUMN, FIELD_COUNT };

static void decode(char *text) {
  char *next = text;
  for (; *text; text++) {
    bool escape =
        *text == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2]);
    *next = *text;
    if (escape) {
      *next = (char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16);
      text += 2;
    }
    next++;
  }
  *next = '\0';
}

/* Returns how many fields there are, or 0 if the name does not follow the convention. */
static size_t split(Smt *smt, Term variable, char *fields[FIELD_COUNT]) {
  char *rest = arena_format(smt->arena, "%s", smt_variable_name(smt, variable));
  size_t count = 0;
  for (; rest && count < FIELD_COUNT; count++) {
    fields[count] = strsep(&rest, "#");
    decode(fields[count]);
  }
  bool fits = !rest && (count == ID + 1 || count == FIELD_COUNT) && *fields[NAME] &&
              isdigit((unsigned char)*fields[ID]);
  return fits ? count : 0;
}

const char *names_display(Smt *smt, Term variable) {
  char *fields[FIELD_COUNT];
  return split(smt, variable, fields) ? fields[NAME] : smt_variable_name(smt, variable);
}

bool names_is_dummy(Smt *smt, Term variable) {
  const char *name = names_display(smt, variable);
  return strcmp(name, "_") == 0 || strcmp(name, "_$") == 0;
}

const char *names_describe_implicit(Smt *smt, Term variable) {
  char *fields[FIELD_COUNT];
  if (split(smt, variable, fields) != FIELD_COUNT)
    return NULL;
  const char *owner =
      *fields[FUNCTION] ? arena_format(smt->arena, " of `%s`", fields[FUNCTION]) : "";
  return arena_format(smt->arena, "the implicit `%s`%s at %s:%s", fields[NAME], owner, fields[LINE],
                      fields[COLUMN]);
}

static Term rename_variable(void *smt, Term term) {
  return smt_is_variable(smt, term)
             ? smt_variable(smt, names_display(smt, term), term_sort(smt, term))
             : term;
}

Term names_apply(Smt *smt, Term term) {
  return term_rewrite(smt, term, rename_variable, smt);
}

typedef struct {
  Smt *smt;
  const Model *model;
  Terms *parameters;
  Names *taken; /* by predicate */
} Naming;

/* The input's variable serves as the parameter itself, since new ones are dear. */
static void learn_names(Naming *n, Call call) {
  Smt *smt = n->smt;
  size_t index = call.predicate->index;
  EACH (i, call.args) {
    Term arg = call.args.at[i];
    Term *parameter = &n->parameters[index].at[i];
    if (*parameter != n->model->predicates[index].parameters.at[i] || !smt_is_variable(smt, arg))
      continue;
    const char *name = names_display(smt, arg);
    if (!isalpha((unsigned char)*name) || names_get(&n->taken[index], name))
      continue;
    names_put(&n->taken[index], name, name);
    *parameter = name == smt_variable_name(smt, arg) ? arg : rename_variable(smt, arg);
  }
}

static void learn_from_premises(Naming *n, const Constraint *node) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      learn_from_premises(n, node->parts.at[i]);
  } else if (node->kind == CONSTRAINT_FORALL || node->kind == CONSTRAINT_EXISTS) {
    EACH (i, node->calls)
      learn_names(n, node->calls.at[i]);
    learn_from_premises(n, node->body);
  }
}

/* Premises come first, since a head often has the names of the next state. */
Terms *names_of_parameters(Smt *smt, const Problem *problem, const Model *model) {
  size_t count = problem->predicates.count;
  Arena scratch = {0};
  Naming n = {smt, model, NEW_ARRAY(smt->arena, Terms, count), NEW_ARRAY(&scratch, Names, count)};
  for (size_t i = 0; i < count; i++) {
    Terms captured = model->predicates[i].captured;
    APPEND(smt->arena, n.parameters[i], model->predicates[i].parameters);
    n.parameters[i].count -= captured.count;
    n.taken[i].map.arena = &scratch;
    EACH (k, captured)
      names_put(&n.taken[i], names_display(smt, captured.at[k]), captured.at[k]);
  }
  learn_from_premises(&n, problem->root);
  EACH (i, problem->heads)
    if (problem->heads.at[i]->kind == CONSTRAINT_CALL)
      learn_names(&n, problem->heads.at[i]->call);
  arena_release(&scratch);
  return n.parameters;
}
