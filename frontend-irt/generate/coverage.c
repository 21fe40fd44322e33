/* The patterns that a match lacks, after Maranget, "Warnings for pattern matching" (2007). Numbers
 * and strings are taken to cover nothing, which the logic makes up for. */
#include "frontend-irt/generate/generator.h"

#include <string.h>

enum { MOST_MISSING = 32, MOST_STEPS = 200000 };

typedef struct {
  Generator *g;
  Position position;
  size_t steps;
  bool gave_up;
} Search;

static Pattern *new_pattern(Search *s, Pattern pattern) {
  Pattern *made = NEW(s->g->arena, Pattern);
  *made = pattern;
  made->position = s->position;
  return made;
}

static Patterns wildcards(Search *s, size_t count) {
  Patterns all = {0};
  while (all.count < count)
    PUSH(s->g->arena, all,
         new_pattern(s, (Pattern){.variable = variable_new(s->g->arena, "_", NULL)}));
  return all;
}

static Patterns part_of(Patterns row, size_t start, size_t end) {
  return row.at ? (Patterns){.at = row.at + start, .count = end - start} : (Patterns){0};
}

static Patterns joined(Search *s, Patterns front, Patterns back) {
  Patterns row = {0};
  APPEND(s->g->arena, row, front);
  APPEND(s->g->arena, row, back);
  s->gave_up |= (s->steps += row.count + 1) > MOST_STEPS;
  return row;
}

/* The forms that a value of the first column can have, each with wildcards for its fields. */
static Patterns forms_of(Search *s, Rows rows) {
  Arena *arena = s->g->arena;
  Patterns forms = {0};
  for (size_t i = 0; !forms.count && i < rows.count; i++) {
    const Pattern *sample = rows.at[i].at[0];
    const DataType *data = sample->constructor ? sample->constructor->data : NULL;
    for (size_t k = 0; data && k < data->constructors.count; k++) {
      Constructor *constructor = data->constructors.at[k];
      PUSH(arena, forms,
           new_pattern(s, (Pattern){PATTERN_CONSTRUCTOR, .constructor = constructor,
                                    .fields = wildcards(s, constructor->function.arity)}));
    }
    bool is_boolean = sample->literal && sample->literal->sort == s->g->builtins->boolean;
    for (int k = 0; is_boolean && k < 2; k++)
      PUSH(arena, forms,
           new_pattern(s, (Pattern){PATTERN_LITERAL, .literal = term_boolean(arena, k)}));
  }
  return forms.count ? forms : wildcards(s, 1);
}

static bool covers(const Pattern *pattern, const Pattern *form) {
  if (pattern->kind == PATTERN_LITERAL)
    return form->literal && strcmp(pattern->literal->text, form->literal->text) == 0;
  return pattern->kind == PATTERN_VARIABLE || pattern->constructor == form->constructor;
}

/* The rows that take the form, with its fields in place of their first pattern. */
static Rows specialized(Search *s, Rows rows, const Pattern *form) {
  Rows result = {0};
  EACH (i, rows) {
    const Pattern *first = rows.at[i].at[0];
    if (covers(first, form))
      PUSH(s->g->arena, result,
           joined(s, first->constructor ? first->fields : form->fields,
                  part_of(rows.at[i], 1, rows.at[i].count)));
  }
  return result;
}

static Rows missing(Search *s, Rows rows, size_t width) {
  Rows found = {0};
  if (!rows.count)
    PUSH(s->g->arena, found, wildcards(s, width));
  Patterns forms = rows.count && width ? forms_of(s, rows) : (Patterns){0};
  for (size_t i = 0; i < forms.count && !s->gave_up; i++) {
    size_t arity = forms.at[i]->fields.count;
    Rows inner = missing(s, specialized(s, rows, forms.at[i]), arity + width - 1);
    EACH (k, inner) {
      Pattern *first = new_pattern(s, *forms.at[i]);
      first->fields = part_of(inner.at[k], 0, arity);
      PUSH(s->g->arena, found,
           joined(s, (Patterns){.at = &first, .count = 1},
                  part_of(inner.at[k], arity, inner.at[k].count)));
    }
    s->gave_up |= found.count > MOST_MISSING;
  }
  return found;
}

Rows missing_patterns(Generator *g, const Expr *match) {
  Search s = {g, .position = match->position};
  Rows rows = {0};
  EACH (i, match->arms)
    if (!match->arms.at[i].may_fall_through)
      PUSH(g->arena, rows, match->arms.at[i].patterns);
  Rows found = missing(&s, rows, match->parts.count);
  return s.gave_up ? missing(&s, (Rows){0}, match->parts.count) : found;
}

static Term *as_term(Generator *g, const Pattern *pattern) {
  if (!pattern->constructor)
    return pattern->literal ? pattern->literal : term_variable(g->arena, pattern->variable);
  Terms fields = {0};
  EACH (i, pattern->fields)
    PUSH(g->arena, fields, as_term(g, pattern->fields.at[i]));
  return term_operation(g->arena, &pattern->constructor->function, fields);
}

const char *complaint_about(Generator *g, const Expr *match, Patterns row) {
  Text text = {0};
  bool says_something = false;
  EACH (i, row) {
    const char *shown = term_show(g->arena, as_term(g, row.at[i]));
    bool enclosed = row.count > 1 && row.at[i]->fields.count && *shown != '(';
    text_format(&text, enclosed ? "%s(%s)" : "%s%s", i ? " " : "", shown);
    says_something |= row.at[i]->kind != PATTERN_VARIABLE;
  }
  const char *shown = text_finish(&text, g->arena);
  return says_something ? arena_format(g->arena, "%s: '%s' is missing", match->text, shown)
                        : match->text;
}
