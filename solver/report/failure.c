/* A failed clause in a few lines, for the author of the program that the constraint came from. */
#include "solver/report/failure.h"

#include "logic/problem/unify.h"
#include "parser/print/print.h"
#include "solver/check/check.h"
#include "solver/check/vacuity.h"
#include "solver/report/names.h"
#include "solver/report/report.h"

#include <string.h>

enum { MOST_VALUES = 12, LONGEST_VALUE = 100, EFFORT = 200000 };

typedef struct {
  Smt *smt;
  const Problem *problem;
  Text text;
} Failure;

static const Constraint *head_of(const Failure *f, const Step *step) {
  return f->problem->heads.at[step->head];
}

/* What follows `file:line:col:` in the tag; NULL if it has no such place, or is NULL. */
static const char *after_place(const char *tag) {
  static const char digits[] = "0123456789";
  for (const char *colon = tag; colon && (colon = strchr(colon, ':')); colon++) {
    const char *end = colon + 1 + strspn(colon + 1, digits);
    if (end == colon + 1 || *end != ':')
      continue;
    const char *column_end = end + 1 + strspn(end + 1, digits);
    return (*column_end == ':' ? column_end : end) + 1;
  }
  return NULL;
}

void failure_add_open(Text *out, const char *tag) {
  const char *message = after_place(tag);
  if (message && !vacuity_is_probe(tag))
    text_format(out, "\n%.*s undecided:%s", (int)(message - tag), tag, message);
}

static void print_clause(Failure *f, const Constraint *head, const char *verb) {
  Origin origin = head->origin;
  text_format(&f->text, "clause %zu on line %u%s%s%s", origin.number, origin.position.line, verb,
              origin.name ? ": " : "", origin.name ? origin.name : "");
}

static void print_claim(Failure *f, const Constraint *head, const char *verb) {
  if (after_place(head->origin.name))
    text_add(&f->text, head->origin.name);
  else
    print_clause(f, head, verb);
}

/* Values as a program would write them: `Cons 1 Nil`, `(1, true)`, `{1, 2}` */

static void add_value(Smt *smt, Text *out, Term value, bool is_argument);

static void add_construction(Smt *smt, Text *out, Term value, bool is_argument) {
  const char *name = smt_symbol_name(smt, term_symbol(smt, value));
  Terms fields = term_args(smt, value);
  const char *tuple = fields.count ? arena_format(smt->arena, "Tuple%zu#", fields.count) : "Unit#";
  bool is_tuple = strncmp(name, tuple, strlen(tuple)) == 0;
  bool enclosed = is_tuple || (is_argument && fields.count);
  text_format(out, "%s%.*s", enclosed ? "(" : "", is_tuple ? 0 : (int)strcspn(name, "#!"), name);
  EACH (i, fields) {
    if (i || !is_tuple)
      text_add(out, is_tuple ? ", " : " ");
    add_value(smt, out, fields.at[i], !is_tuple);
  }
  text_add(out, enclosed ? ")" : "");
}

static Term under_stores(Smt *smt, Term array) {
  while (term_operator(smt, array) == Z3_OP_STORE)
    array = term_arg(smt, array, 0);
  return array;
}

/* Numbers are put in order. */
static Terms with_key(Smt *smt, Terms keys, Term key) {
  PUSH(smt->arena, keys, key);
  for (size_t i = keys.count - 1; i && term_is_number(smt, key); i--) {
    if (!term_is_true(smt, term_simplify(smt, Z3_mk_lt(smt->z3, key, keys.at[i - 1]))))
      break;
    keys.at[i] = keys.at[i - 1];
    keys.at[i - 1] = key;
  }
  return keys;
}

static void add_collection(Smt *smt, Text *out, Term array) {
  Term usual = term_arg(smt, under_stores(smt, array), 0);
  bool is_set = term_sort_kind(smt, usual) == Z3_BOOL_SORT;
  Map entries = {.arena = smt->arena};
  Terms keys = {0};
  for (; term_operator(smt, array) == Z3_OP_STORE; array = term_arg(smt, array, 0)) {
    Term key = term_arg(smt, array, 1);
    if (map_get(&entries, key))
      continue;
    map_put(&entries, key, term_arg(smt, array, 2));
    if (term_arg(smt, array, 2) != usual)
      keys = with_key(smt, keys, key);
  }
  text_add(out, term_is_true(smt, usual) ? "all but {" : "{");
  EACH (i, keys) {
    text_add(out, i ? ", " : "");
    add_value(smt, out, keys.at[i], false);
    if (!is_set) {
      text_add(out, " -> ");
      add_value(smt, out, map_get(&entries, keys.at[i]), false);
    }
  }
  if (!is_set) {
    text_add(out, keys.count ? ", _ -> " : "_ -> ");
    add_value(smt, out, usual, false);
  }
  text_add(out, "}");
}

static void add_value(Smt *smt, Text *out, Term value, bool is_argument) {
  if (out->length > LONGEST_VALUE)
    return;
  if (term_operator(smt, value) == Z3_OP_ANUM) {
    const char *digits = Z3_get_numeral_string(smt->z3, value);
    text_format(out, is_argument && *digits == '-' ? "(%s)" : "%s", digits);
  } else if (term_operator(smt, value) == Z3_OP_DT_CONSTRUCTOR) {
    add_construction(smt, out, value, is_argument);
  } else if (term_operator(smt, under_stores(smt, value)) == Z3_OP_CONST_ARRAY) {
    add_collection(smt, out, value);
  } else {
    print_term(smt, out, value);
  }
}

/* Claims */

static void print_value(Failure *f, Term variable, Term value) {
  Text text = {0};
  if (names_display(f->smt, variable) != smt_variable_name(f->smt, variable))
    add_value(f->smt, &text, term_simplify(f->smt, value), false);
  else if (term_operator(f->smt, value) == Z3_OP_ANUM)
    text_add(&text, Z3_get_numeral_string(f->smt->z3, value));
  else
    print_term(f->smt, &text, value);
  text_format(&f->text, "%s = %.*s%s", names_display(f->smt, variable), LONGEST_VALUE,
              text_string(&text), text.length > LONGEST_VALUE ? "..." : "");
  text_release(&text);
}

static Terms own_variables(Smt *smt, const Constraint *node) {
  if (node->kind == CONSTRAINT_EXISTS)
    return (Terms){0};
  return term_variables(smt, node->kind == CONSTRAINT_CALL ? node->call.args : TERMS(node->claim));
}

/* Those of the head, and then the innermost others that have a name of their own. */
static Terms worth_showing(Failure *f, const Constraint *head, Terms scope) {
  Smt *smt = f->smt;
  Terms candidates = own_variables(smt, head);
  size_t in_claim = candidates.count;
  for (const Constraint *binder = head->outer; binder; binder = binder->outer)
    if (binder->kind == CONSTRAINT_FORALL)
      APPEND(smt->arena, candidates, binder->variables);
  Names taken = {.map.arena = smt->arena};
  Terms shown = {0};
  for (size_t i = 0; i < candidates.count && (i < in_claim || shown.count < MOST_VALUES); i++) {
    const char *name = names_display(smt, candidates.at[i]);
    bool is_own = i < in_claim && strncmp(smt_variable_name(smt, candidates.at[i]), "_#", 2) != 0;
    if (is_own || (!names_is_dummy(smt, candidates.at[i]) && !names_get(&taken, name)))
      PUSH(smt->arena, shown, candidates.at[i]);
    names_put(&taken, name, name);
  }
  return term_among(smt, scope, shown);
}

static void print_values(Failure *f, const Constraint *head, Terms values) {
  Terms scope = constraint_scope(f->smt, head->outer);
  Terms shown = worth_showing(f, head, scope);
  values = term_substitute_all(f->smt, shown, scope, values);
  EACH (i, shown) {
    text_add(&f->text, i ? ", " : "\n  where ");
    print_value(f, shown.at[i], values.at[i]);
  }
}

/* The Skolem functions that equations suggest, which are those that an author expects. */
static Definitions natural_choices(Failure *f) {
  Smt *smt = f->smt;
  const Choice *choices = unify_choices(smt, f->problem, true);
  Definitions definitions = {0};
  EACH (i, f->problem->existentials) {
    const Constraint *binder = f->problem->existentials.at[i];
    Terms scope = constraint_scope(smt, binder->outer);
    EACH (k, binder->variables)
      PUSH(smt->arena, definitions,
           (Definition){term_symbol(smt, witness_skolem(smt, binder, k, scope)), scope,
                        .body = choices[i].witnesses.at[k]});
  }
  return definitions;
}

/* The first claim that must fail under the natural choices, with its values there. */
static Step find_culprit(Failure *f, const Witness *witness) {
  Smt *smt = f->smt;
  Definitions natural = natural_choices(f);
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  Step culprit = {0};
  for (int claims = 0; claims <= 1; claims++) {
    EACH (i, witness->instances) {
      const Step *step = &witness->instances.at[i];
      if ((head_of(f, step)->kind == CONSTRAINT_CLAIM) != claims)
        continue;
      Term both = term_tuple(
          smt, TERMS(check_instance(smt, f->problem, step), term_tuple(smt, step->values)));
      both =
          definitions_apply(smt, witness->model.functions, definitions_apply(smt, natural, both));
      prover_assume(&prover, term_simplify(smt, term_arg(smt, both, 0)));
      culprit = (Step){step->head,
                       .values = term_simplify_all(smt, term_args(smt, term_arg(smt, both, 1)))};
      if (claims && prover_check(&prover, (Terms){0}) == Z3_L_FALSE)
        break;
    }
  }
  prover_release(&prover);
  return culprit;
}

/* The variables of `exists` that the instances constrain, in the order of the text. */
static Terms choices_in_conflict(Failure *f, Refutation instances) {
  Smt *smt = f->smt;
  Terms heads = {0};
  EACH (i, instances) {
    const Constraint *head = head_of(f, &instances.at[i]);
    if (head->kind == CONSTRAINT_CLAIM)
      PUSH(smt->arena, heads, head->claim);
  }
  Terms chosen = {0};
  EACH (i, f->problem->existentials)
    APPEND(smt->arena, chosen, f->problem->existentials.at[i]->variables);
  return term_among(smt, chosen, term_variables(smt, heads));
}

static void print_unfit(Failure *f, Terms chosen) {
  EACH (i, chosen) {
    const char *implicit = names_describe_implicit(f->smt, chosen.at[i]);
    text_add(&f->text, i ? "\n    and " : "\n  no value fits ");
    text_format(&f->text, implicit ? "%s" : "`%s`",
                implicit ? implicit : names_display(f->smt, chosen.at[i]));
  }
}

static void print_conflict(Failure *f, Refutation instances, const Step *blamed) {
  print_unfit(f, choices_in_conflict(f, instances));
  Map shown = {.arena = f->smt->arena};
  map_add(&shown, head_of(f, blamed));
  EACH (i, instances) {
    const Constraint *head = head_of(f, &instances.at[i]);
    if (head->kind == CONSTRAINT_CLAIM && map_add(&shown, head)) {
      text_add(&f->text, "\n  given ");
      print_claim(f, head, "");
    }
  }
}

const char *report_failure(Smt *smt, const Problem *problem, const Witness *witness,
                           size_t *blamed) {
  Failure f = {smt, .problem = problem};
  Step culprit = witness->instances.count ? find_culprit(&f, witness) : LAST(witness->refutation);
  *blamed = culprit.head;
  print_claim(&f, head_of(&f, &culprit), " fails");
  print_values(&f, head_of(&f, &culprit), culprit.values);
  print_conflict(&f, witness->instances, &culprit);
  return text_finish(&f.text, smt->arena);
}

const char *report_falsified(Smt *smt, const Constraint *head, const Constraint *node,
                             Terms values) {
  Failure f = {.smt = smt};
  print_clause(&f, head, " fails");
  if (values.count)
    print_values(&f, node, values);
  if (node->kind == CONSTRAINT_EXISTS)
    print_unfit(&f, node->variables);
  return text_finish(&f.text, smt->arena);
}

const char *report_undecided(Smt *smt, const Constraint *head) {
  Failure f = {.smt = smt};
  print_clause(&f, head, " could not be decided");
  return text_finish(&f.text, smt->arena);
}
