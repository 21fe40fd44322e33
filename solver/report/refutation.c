#include "parser/print.h"
#include "solver/report/report.h"

/* A step on an auxiliary predicate is part of a clause of the input, and is shown within the step
 * that uses it. */
typedef struct {
  Smt *smt;
  const Problem *problem;
  Refutation steps;
  size_t *numbers; /* by step, as shown; 0 for one that is not */
  Text *out;
} Report;

static const Constraint *head_of(const Report *r, const Step *step) {
  return r->problem->heads.at[step->head];
}

static void print_origin(Text *out, Origin origin) {
  text_format(out, "(clause %zu :line %u", origin.number, origin.position.line);
  if (origin.name) {
    text_add(out, " :name ");
    print_string(out, origin.name);
  }
  text_add(out, ")");
}

static void print_values(Report *r, const Step *step) {
  Terms variables = constraint_scope(r->smt, head_of(r, step)->outer);
  EACH (i, variables) {
    text_add(r->out, " (");
    print_symbol(r->out, smt_variable_name(r->smt, variables.at[i]));
    text_add(r->out, " ");
    print_term(r->smt, r->out, step->values.at[i]);
    text_add(r->out, ")");
  }
}

static void print_premises(Report *r, const Step *step) {
  EACH (i, step->premises) {
    size_t premise = step->premises.at[i];
    if (r->numbers[premise])
      text_format(r->out, " %zu", r->numbers[premise]);
    else
      print_premises(r, &r->steps.at[premise]);
  }
}

static void print_conclusion(Report *r, const Step *step) {
  Smt *smt = r->smt;
  const Constraint *head = head_of(r, step);
  if (head->kind == CONSTRAINT_CLAIM) {
    text_add(r->out, "(fails ");
    print_term(smt, r->out, head->claim);
  } else {
    Terms args =
        term_substitute_all(smt, head->call.args, constraint_scope(smt, head->outer), step->values);
    text_add(r->out, "(derives ");
    print_term(smt, r->out,
               term_apply(smt, head->call.predicate->symbol, term_simplify_all(smt, args)));
  }
  text_add(r->out, ")");
}

static void print_step(Report *r, const Step *step, size_t number) {
  text_format(r->out, "\n  (step %zu ", number);
  print_origin(r->out, head_of(r, step)->origin);
  text_add(r->out, "\n    (values");
  print_values(r, step);
  text_add(r->out, ")\n    (premises");
  print_premises(r, step);
  text_add(r->out, ")\n    ");
  print_conclusion(r, step);
  text_add(r->out, ")");
}

void report_refutation(Smt *smt, const Problem *problem, Refutation refutation, Text *out) {
  Report r = {smt, problem, refutation, NEW_ARRAY(smt->arena, size_t, refutation.count), out};
  size_t shown = 0;
  text_add(out, "(counterexample");
  EACH (i, refutation) {
    const Constraint *head = head_of(&r, &refutation.at[i]);
    if (head->kind == CONSTRAINT_CALL && head->call.predicate->auxiliary)
      continue;
    r.numbers[i] = ++shown;
    print_step(&r, &refutation.at[i], shown);
  }
  text_add(out, ")\n");
}
