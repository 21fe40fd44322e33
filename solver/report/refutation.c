#include "parser/print/print.h"
#include "solver/report/names.h"
#include "solver/report/report.h"

#include <string.h>

typedef struct {
  Smt *smt;
  const Problem *problem;
  Text *out;
  bool instances;
  Map choices; /* a Skolem function on its arguments, or a counter -> the variable that names it */
  Map aliases;
  const char *newline; /* with the indentation of a step */
} Report;

static const Constraint *head_of(const Report *r, const Step *step) {
  return r->problem->heads.at[step->head];
}

static void print_origin(const Report *r, const Constraint *head) {
  Origin origin = head->origin;
  text_format(r->out, "(clause %zu :line %u", origin.number, origin.position.line);
  if (origin.name) {
    text_add(r->out, " :name ");
    print_string(r->out, origin.name);
  }
  Constraints parts = problem_heads_of(r->problem, origin.number);
  if (parts.count > 1)
    text_format(r->out, " :part %zu", head->index - parts.at[0]->index + 1);
  text_add(r->out, ")");
}

static void print_value(Report *r, Term value) {
  print_term_as(r->smt, r->out, &r->aliases, term_replace(r->smt, value, &r->choices));
}

/* A choice gets a name, by which the later values speak of it. */
static void name_choice(Report *r, Term variable, Term choice) {
  Smt *smt = r->smt;
  Term key = term_replace(smt, choice, &r->choices);
  if (!smt_is_variable(smt, key)) {
    const char *name =
        arena_format(smt->arena, "%s!%zu", names_display(smt, variable), r->choices.count + 1);
    map_put(&r->choices, key,
            smt_variable(smt, smt_unused_name(smt, name), term_sort(smt, variable)));
  }
}

static void print_values(Report *r, const Step *step) {
  Constraints path = constraint_path(r->smt, head_of(r, step)->outer);
  const Term *value = step->values.at;
  EACH (b, path) {
    bool chosen = path.at[b]->kind == CONSTRAINT_EXISTS;
    Terms variables = path.at[b]->variables;
    for (size_t i = 0; i < variables.count; i++, value++) {
      if (chosen)
        name_choice(r, variables.at[i], *value);
      text_add(r->out, " (");
      print_symbol(r->out, smt_variable_name(r->smt, variables.at[i]));
      text_add(r->out, chosen ? " (any " : " ");
      print_value(r, *value);
      text_add(r->out, chosen ? "))" : ")");
    }
  }
}

static void print_conclusion(Report *r, const Step *step) {
  Smt *smt = r->smt;
  const Constraint *head = head_of(r, step);
  if (head->kind == CONSTRAINT_CLAIM) {
    text_add(r->out, r->instances ? "(requires " : "(fails ");
    print_term(smt, r->out, head->claim);
  } else if (head->call.predicate->auxiliary) {
    text_add(r->out, "(auxiliary");
  } else {
    Terms args =
        term_substitute_all(smt, head->call.args, constraint_scope(smt, head->outer), step->values);
    text_add(r->out, "(derives ");
    EACH (i, args)
      args.at[i] = term_simplify(smt, term_replace(smt, args.at[i], &r->choices));
    print_term_as(smt, r->out, &r->aliases, term_apply(smt, head->call.predicate->symbol, args));
  }
  text_add(r->out, ")");
}

static void print_step(Report *r, const Step *step, size_t number) {
  text_format(r->out, "%s(step %zu ", r->newline, number);
  print_origin(r, head_of(r, step));
  text_format(r->out, "%s  (values", r->newline);
  print_values(r, step);
  if (!r->instances)
    text_format(r->out, ")%s  (premises", r->newline);
  EACH (i, step->premises)
    text_format(r->out, " %zu", step->premises.at[i] + 1);
  text_format(r->out, ")%s  ", r->newline);
  print_conclusion(r, step);
  text_add(r->out, ")");
}

static void open_loops(Report *r, Loops loops, size_t entry) {
  Smt *smt = r->smt;
  EACH (i, loops) {
    const Loop *loop = &loops.at[i];
    if (loop->entry != entry)
      continue;
    const char *name = smt_unused_name(smt, arena_format(smt->arena, "round!%zu", i + 1));
    map_put(&r->choices, loop->counter, smt_variable(smt, name, term_sort(smt, loop->counter)));
    text_format(r->out, "%s(repeat %s ", r->newline, name);
    print_value(r, loop->rounds);
    r->newline = arena_format(smt->arena, "%s  ", r->newline);
  }
}

static void close_loops(Report *r, Loops loops, size_t last) {
  EACH (i, loops) {
    if (loops.at[i].last == last) {
      text_add(r->out, ")");
      r->newline = arena_format(r->smt->arena, "%.*s", (int)strlen(r->newline) - 2, r->newline);
    }
  }
}

/* A choice that no step names is written as its Skolem function. */
static Map skolem_names(Smt *smt, const Problem *problem) {
  Map names = {.arena = smt->arena};
  EACH (i, problem->existentials) {
    const Constraint *binder = problem->existentials.at[i];
    Terms scope = constraint_scope(smt, binder->outer);
    EACH (k, binder->variables)
      map_put(&names, term_symbol(smt, witness_skolem(smt, binder, k, scope)),
              witness_skolem_name(smt, binder, binder->variables.at[k]));
  }
  return names;
}

void report_refutation(Smt *smt, const Problem *problem, const Witness *witness, Text *out) {
  bool instances = witness->instances.count;
  Opponent opponent = report_opponent(smt, problem, witness);
  Report r = {smt,
              problem,
              out,
              instances,
              {.arena = smt->arena},
              instances ? skolem_names(smt, problem) : (Map){0},
              "\n  "};
  text_add(out, "(counterexample");
  EACH (i, opponent.functions) {
    const Definition *function = &opponent.functions.at[i];
    text_add(out, "\n  ");
    print_definition(smt, out, smt_symbol_name(smt, function->symbol), function->parameters,
                     function->body);
  }
  EACH (i, opponent.steps) {
    print_step(&r, &opponent.steps.at[i], i + 1);
    close_loops(&r, witness->loops, i);
    open_loops(&r, witness->loops, i);
  }
  text_add(out, ")\n");
}
