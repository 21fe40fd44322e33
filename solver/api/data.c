#include "solver/api/data.h"

#include "parser/print/form.h"
#include "support/fetch.h"
#include "support/json.h"

#include <string.h>

enum { MOST_DIGITS = 15 }; /* that every reader of JSON keeps exactly */

typedef struct {
  Text out;
  Arena *scratch;
  Sexps lets; /* those around the terms that are being written, outermost first */
} Writer;

/* JSON */

static void separate(Writer *w) {
  if (w->out.length && !strchr("[{:", w->out.bytes[w->out.length - 1]))
    text_add(&w->out, ",");
}

static void add(Writer *w, const char *json) {
  separate(w);
  text_add(&w->out, json);
}

static void add_string(Writer *w, const char *string) {
  separate(w);
  json_add_string(&w->out, string);
}

static void add_key(Writer *w, const char *key) {
  add_string(w, key);
  text_add(&w->out, ":");
}

static void add_member(Writer *w, const char *key, const char *string) {
  add_key(w, key);
  add_string(w, string);
}

/* It may write any number of elements. */
typedef void Element(Writer *w, const Sexp *form);

static void add_array(Writer *w, const char *key, Sexps forms, Element *add_element) {
  add_key(w, key);
  add(w, "[");
  EACH (i, forms)
    add_element(w, forms.at[i]);
  text_add(&w->out, "]");
}

/* Terms */

static bool is_small_numeral(const Sexp *form) {
  return form->kind == SEXP_NUMERAL && strlen(form->text) <= MOST_DIGITS;
}

static const char *spell_under_lets(Writer *w, const Sexp *term) {
  Text text = {0};
  EACH (i, w->lets)
    text_format(&text, "(let %s ", form_spell(w->scratch, w->lets.at[i]->items.at[1]));
  text_add(&text, form_spell(w->scratch, term));
  EACH (i, w->lets)
    text_add(&text, ")");
  return text_finish(&text, w->scratch);
}

static void add_value(Writer *w, const Sexp *term) {
  if (is_small_numeral(term) || sexp_is(term, "true") || sexp_is(term, "false"))
    add(w, term->text);
  else if (sexp_starts(term, "-") && term->items.count == 2 && is_small_numeral(LAST(term->items)))
    add(w, arena_format(w->scratch, "-%s", LAST(term->items)->text));
  else
    add_string(w, spell_under_lets(w, term));
}

/* Models */

static void add_parameter(Writer *w, const Sexp *parameter) {
  add(w, "{");
  add_member(w, "name", parameter->items.at[0]->text);
  add_member(w, "sort", form_spell(w->scratch, parameter->items.at[1]));
  text_add(&w->out, "}");
}

/* `heading` starts with the name, the parameters and the sort. */
static void add_function(Writer *w, Sexps heading, const Sexp *body, bool recursive) {
  add(w, "{");
  add_member(w, "name", heading.at[0]->text);
  add_array(w, "parameters", heading.at[1]->items, add_parameter);
  add_member(w, "sort", form_spell(w->scratch, heading.at[2]));
  add_member(w, "body", form_spell(w->scratch, body));
  text_add(&w->out, recursive ? ",\"recursive\":true}" : "}");
}

static void add_definition(Writer *w, const Sexp *form) {
  if (sexp_starts(form, "define-fun") || sexp_starts(form, "define-fun-rec"))
    add_function(w, sexp_items_from(form, 1), LAST(form->items), !sexp_starts(form, "define-fun"));
  if (sexp_starts(form, "define-funs-rec"))
    EACH (i, form->items.at[1]->items)
      add_function(w, form->items.at[1]->items.at[i]->items, form->items.at[2]->items.at[i], true);
}

static void add_equated(Writer *w, const Sexp *equation) {
  add_value(w, LAST(equation->items));
}

/* From `(forall ((x U)) (or (= x U!val!0) ...))`. */
static void add_universe(Writer *w, const Sexp *form) {
  if (!sexp_starts(form, "forall"))
    return;
  const Sexp *body = LAST(form->items);
  add(w, "{");
  add_member(w, "sort", form_spell(w->scratch, LAST(form->items.at[1]->items.at[0]->items)));
  add_array(w, "elements",
            sexp_starts(body, "or") ? sexp_items_from(body, 1) : sexp_items_from(form, 2),
            add_equated);
  text_add(&w->out, "}");
}

/* Counterexamples */

static void add_binding(Writer *w, const Sexp *binding) {
  const Sexp *value = LAST(binding->items);
  bool chosen = sexp_starts(value, "any") && value->items.count == 2;
  add(w, "{");
  add_member(w, "name", binding->items.at[0]->text);
  add_key(w, chosen ? "any" : "value");
  add_value(w, chosen ? LAST(value->items) : value);
  text_add(&w->out, "}");
}

static void add_origin(Writer *w, Sexps items) {
  add_key(w, "clause");
  add_value(w, items.at[1]);
  for (size_t i = 2; i + 1 < items.count; i += 2) {
    add_key(w, items.at[i]->text + 1);
    if (items.at[i + 1]->kind == SEXP_STRING)
      add_string(w, items.at[i + 1]->text);
    else
      add_value(w, items.at[i + 1]);
  }
}

static void add_fact(Writer *w, const Sexp *fact) {
  for (; sexp_starts(fact, "let"); fact = LAST(fact->items))
    PUSH(w->scratch, w->lets, fact);
  bool applied = fact->items.count && !sexp_starts(fact, "as");
  const Sexp *name = applied ? fact->items.at[0] : fact;
  add_key(w, "derives");
  add(w, "{");
  add_member(w, "predicate", (sexp_starts(name, "as") ? name->items.at[1] : name)->text);
  add_array(w, "arguments", applied ? sexp_items_from(fact, 1) : (Sexps){0}, add_value);
  text_add(&w->out, "}");
  w->lets.count = 0;
}

static void add_part_of_step(Writer *w, const Sexp *part) {
  const char *word = part->items.at[0]->text;
  if (sexp_starts(part, "clause"))
    add_origin(w, part->items);
  else if (sexp_starts(part, "values"))
    add_array(w, word, sexp_items_from(part, 1), add_binding);
  else if (sexp_starts(part, "premises"))
    add_array(w, word, sexp_items_from(part, 1), add_value);
  else if (sexp_starts(part, "derives"))
    add_fact(w, LAST(part->items));
  else if (sexp_starts(part, "auxiliary"))
    add(w, "\"auxiliary\":true");
  else
    add_member(w, word, form_spell(w->scratch, LAST(part->items)));
}

static void add_step(Writer *w, const Sexp *form) {
  bool loop = sexp_starts(form, "repeat");
  if (!loop && !sexp_starts(form, "step"))
    return;
  add(w, "{");
  add_key(w, form->items.at[0]->text);
  add_value(w, form->items.at[1]);
  if (loop) {
    add_key(w, "rounds");
    add_value(w, form->items.at[2]);
    add_array(w, "steps", sexp_items_from(form, 3), add_step);
  }
  for (size_t i = 2; !loop && i < form->items.count; i++)
    add_part_of_step(w, form->items.at[i]);
  text_add(&w->out, "}");
}

/* Either */

/* NULL if it passes a limit of the reader. */
static const Sexp *read_witness(const char *witness, Arena *arena) {
  UnreadBytes bytes = {witness, strlen(witness)};
  Source source = {"witness", fetch_from_memory, .data = &bytes};
  Reader *reader = reader_new(arena, &source, false);
  Diagnostic error = {0};
  const Sexp *form = reader_next(reader, arena, &error);
  reader_free(reader);
  source_release(&source);
  return form;
}

void data_add(EhcReply *reply, const char *witness, Arena *arena) {
  Arena scratch = {0};
  const Sexp *form = witness ? read_witness(witness, &scratch) : NULL;
  bool refutes = form && sexp_starts(form, "counterexample");
  if (refutes || (form && (!sexp_mismatch(form, "") || !sexp_mismatch(form, "l*")))) {
    Writer w = {.scratch = &scratch};
    add(&w, "{");
    add_array(&w, "definitions", form->items, add_definition);
    add_array(&w, refutes ? "steps" : "sorts", form->items, refutes ? add_step : add_universe);
    text_add(&w.out, "}");
    *(refutes ? &reply->counterexample_data : &reply->model_data) = text_finish(&w.out, arena);
  }
  arena_release(&scratch);
}
