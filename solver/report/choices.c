#include "parser/print/print.h"
#include "solver/report/names.h"
#include "solver/report/report.h"

/* A witness is shown over the program's own variables, unless that takes more terms than this. */
enum { LARGEST_RESOLVED = 200 };

static void print_implicit(Smt *smt, Text *out, Term variable, Term witness, Map *resolved) {
  Term plain = term_simplify(smt, term_replace(smt, witness, resolved));
  if (term_subterms(smt, TERMS(plain)).count <= LARGEST_RESOLVED)
    map_put(resolved, variable, witness = plain);
  const char *implicit = names_describe_implicit(smt, variable);
  if (!implicit)
    return;
  Text line = {0};
  text_format(&line, "%s is ", implicit);
  print_term(smt, &line, names_apply(smt, witness));
  text_add(out, "  ; ");
  for (const char *c = text_string(&line); *c; c++)
    text_add_bytes(out, *c == '\n' || *c == '\r' ? " " : c, 1);
  text_add(out, "\n");
  text_release(&line);
}

/* The scope of an `exists` in .ehc can be very long, so there only what is used is a parameter. */
static Terms parameters_of(Smt *smt, const Problem *problem, const Constraint *binder,
                           Term witness) {
  return problem->meaning == FUNCTIONS_CHOSEN ? constraint_scope(smt, binder->outer)
                                              : term_variables(smt, TERMS(witness));
}

void report_choices(Smt *smt, const Problem *problem, const Choice *choices, Text *out) {
  Map resolved = {.arena = smt->arena};
  EACH (i, problem->existentials) {
    const Constraint *binder = problem->existentials.at[i];
    EACH (k, choices[i].witnesses) {
      Term variable = binder->variables.at[k];
      Term witness = choices[i].witnesses.at[k];
      print_implicit(smt, out, variable, witness, &resolved);
      text_add(out, "  ");
      print_definition(smt, out, witness_skolem_name(smt, binder, variable),
                       parameters_of(smt, problem, binder, witness), witness);
      text_add(out, "\n");
    }
  }
}
