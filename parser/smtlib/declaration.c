#include "parser/smtlib/declaration.h"

#include "parser/smtlib/application.h"
#include "parser/smtlib/assertion.h"
#include "parser/smtlib/expression.h"
#include "parser/smtlib/sort.h"

bool declare_sort(Elaborator *e, const Sexp *command) {
  command = elaborator_keep(e, command);
  unsigned arity = 0;
  if (command->items.count > 2 &&
      !(elaborator_expect(e, command, "ssn", "(declare-sort NAME ARITY)") &&
        elaborator_count(e, command->items.at[2], &arity)))
    return false;
  return sort_declare(e, (SortName){SORT_DECLARED, command->items.at[1], .arity = arity});
}

/* The body is checked before the name is known, so it cannot be recursive. */
bool define_sort(Elaborator *e, const Sexp *command) {
  command = elaborator_keep(e, command);
  Sexps parameters = command->items.at[2]->items;
  SortName name = {SORT_DEFINED, command->items.at[1], parameters.count, parameters,
                   .body = command->items.at[3]};
  return sort_check_definition(e, &name) && sort_declare(e, name);
}

static bool declare_symbol(Elaborator *e, const Sexp *name, Sorts domain, Sort range) {
  if (!range)
    return false;
  Symbol symbol = smt_symbol(e->smt, name->text, domain, range);
  if (Z3_get_sort_kind(e->smt->z3, range) == Z3_BOOL_SORT)
    elaborator_add_predicate(e, name->text, domain);
  else
    PUSH(e->smt->arena, e->functions, symbol);
  return application_declare(e, name, (Binding){BINDING_SYMBOL, .symbol = symbol});
}

bool declare_fun(Elaborator *e, const Sexp *command) {
  Sorts domain = {0};
  return sort_read_all(e, command->items.at[2], &domain) &&
         declare_symbol(e, command->items.at[1], domain, sort_read(e, command->items.at[3]));
}

bool declare_const(Elaborator *e, const Sexp *command) {
  return declare_symbol(e, command->items.at[1], (Sorts){0}, sort_read(e, command->items.at[2]));
}

bool declare_rel(Elaborator *e, const Sexp *command) {
  Sorts domain = {0};
  if (!sort_read_all(e, command->items.at[2], &domain) ||
      !declare_symbol(e, command->items.at[1], domain, Z3_mk_bool_sort(e->smt->z3)))
    return false;
  LAST(e->predicates)->relation = true;
  return true;
}

bool declare_var(Elaborator *e, const Sexp *command) {
  Sort sort = sort_read(e, command->items.at[2]);
  if (!sort)
    return false;
  Term variable = smt_variable(e->smt, command->items.at[1]->text, sort);
  PUSH(e->smt->arena, e->rule_variables, variable);
  return application_declare(e, command->items.at[1], (Binding){BINDING_TERM, .term = variable});
}

/* The sort and the body are the last two items of both commands. */
static bool define(Elaborator *e, const Sexp *command, Terms parameters) {
  Sort range = sort_read(e, command->items.at[command->items.count - 2]);
  Term body = range ? expression_read_as(e, LAST(command->items), range) : NULL;
  scope_restore(&e->locals, 0);
  return body && application_declare(e, command->items.at[1],
                                     (Binding){BINDING_MACRO, body, .parameters = parameters});
}

bool define_fun(Elaborator *e, const Sexp *command) {
  Terms parameters = {0};
  return expression_bind_variables(e, command->items.at[2], &parameters) &&
         define(e, command, parameters);
}

bool define_const(Elaborator *e, const Sexp *command) {
  return define(e, command, (Terms){0});
}

static bool assert_named(Elaborator *e, const Sexp *command, const Sexp *name) {
  const Sexp *sexp = command->items.at[1];
  Term formula = expression_read_statement(e, sexp);
  if (formula && !name && sexp_starts(sexp, "!"))
    name = expression_attribute(sexp->items, ":named");
  Statement statement = {formula, name ? name->text : NULL, command->position,
                         sexp_starts(command, "rule")};
  return formula && assertion_add(e, statement, false);
}

bool declare_assertion(Elaborator *e, const Sexp *command) {
  return assert_named(e, command, NULL);
}

bool declare_rule(Elaborator *e, const Sexp *command) {
  bool named = command->items.count > 2;
  return (!named || elaborator_expect(e, command, "s.s", "(rule FORMULA [NAME])")) &&
         assert_named(e, command, named ? command->items.at[2] : NULL);
}
