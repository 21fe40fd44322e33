#include "parser/ehc/constraint.h"

#include "parser/ehc/declaration.h"
#include "parser/ehc/operation.h"

static Constraint *read_constraint(FixElaborator *fix, const Sexp *sexp);

static bool is_call(const Sexp *sexp) {
  return sexp->items.count && fix_is_unknown(sexp->items.at[0]);
}

/* Adds the calls and formulas whose conjunction is the predicate `sexp`. */
static void split_predicate(FixElaborator *fix, const Sexp *sexp, Sexps *conjuncts) {
  if (sexp_starts(sexp, "and")) {
    for (size_t i = 1; i < sexp->items.count; i++)
      split_predicate(fix, sexp->items.at[i], conjuncts);
  } else if (is_call(sexp) || sexp->items.count == 1) {
    PUSH(fix->scratch, *conjuncts, sexp);
  } else if (sexp->items.count > 2 && fix_theory_is_syntax(sexp->items.at[1]->text) &&
             !fix_is_name(sexp->items.at[1])) {
    fix_refuse_infix(fix, sexp->items.at[1]);
  } else {
    FIX_SYNTAX_ERROR(
        fix, sexp,
        "expected ($NAME ARGUMENT ...), (and ...) or a formula in parentheses of its own, "
        "like ((< x 1))");
  }
}

static Sexps conjuncts_of(FixElaborator *fix, const Sexp *predicate) {
  Sexps conjuncts = {0};
  split_predicate(fix, predicate, &conjuncts);
  return conjuncts;
}

static Call read_call(FixElaborator *fix, const Sexp *sexp) {
  const Sexp *name = sexp->items.at[0];
  const FixUnknown *unknown = fix_find_unknown(fix, name);
  if (!unknown)
    return (Call){0};
  Sexps args = sexp_items_from(sexp, 1);
  size_t arity = unknown->parameters.count;
  if (args.count != arity) {
    FIX_ERROR(fix, name, "'%s' takes %zu argument%s, not %zu", name->text, arity,
              text_plural(arity), args.count);
    return (Call){0};
  }
  Call call = {unknown->predicate, {NEW_ARRAY(fix->smt->arena, Term, arity), arity, arity}};
  EACH (i, args)
    fix_defer(fix, fix_check(fix, args.at[i], unknown->parameters.at[i]), &call.args.at[i]);
  return call;
}

static Constraint *read_head(FixElaborator *fix, const Sexp *sexp, const char *tag) {
  Origin origin = {++fix->head_count, tag, sexp->position};
  if (is_call(sexp))
    return constraint_call(fix->smt, read_call(fix, sexp), origin);
  Constraint *head = constraint_claim(fix->smt, NULL, origin);
  fix_defer(fix, fix_check_formula(fix, sexp->items.at[0]), &head->claim);
  return head;
}

static Constraint *conjoin(FixElaborator *fix, Constraints parts) {
  return parts.count == 1 ? parts.at[0] : constraint_and(fix->smt, parts);
}

/* Takes the place of a constraint whose error has been reported. */
static Constraint *stand_in(FixElaborator *fix) {
  return constraint_and(fix->smt, (Constraints){0});
}

static Constraint *read_heads(FixElaborator *fix, const Sexp *predicate, const char *tag) {
  Sexps conjuncts = conjuncts_of(fix, predicate);
  Constraints heads = {0};
  EACH (i, conjuncts)
    PUSH(fix->smt->arena, heads, read_head(fix, conjuncts.at[i], tag));
  return conjoin(fix, heads);
}

static Constraint *read_forall(FixElaborator *fix, Terms variables, const Sexp *guard,
                               const Sexp *body) {
  Constraint *binder = constraint_forall(fix->smt, variables, NULL, (Calls){0}, NULL);
  Sexps conjuncts = conjuncts_of(fix, guard);
  FixExpressions formulas = {0};
  EACH (i, conjuncts) {
    if (is_call(conjuncts.at[i]))
      PUSH(fix->smt->arena, binder->calls, read_call(fix, conjuncts.at[i]));
    else
      PUSH(fix->scratch, formulas, fix_check_formula(fix, conjuncts.at[i]->items.at[0]));
  }
  fix_defer(fix, fix_formula(fix, "and", formulas), &binder->guard);
  binder->body = read_constraint(fix, body);
  return binder;
}

/* The witness has to satisfy its guard, which is therefore a head and not a hypothesis. */
static Constraint *read_exists(FixElaborator *fix, Terms variables, const Sexp *guard,
                               const Sexp *body) {
  Constraints parts = {0};
  if (!sexp_starts(guard, "true") || guard->items.count != 1)
    PUSH(fix->smt->arena, parts, read_heads(fix, guard, NULL));
  PUSH(fix->smt->arena, parts, read_constraint(fix, body));
  return constraint_exists(fix->smt, variables, conjoin(fix, parts));
}

static Constraint *read_binder(FixElaborator *fix, const Sexp *sexp) {
  bool universal = sexp_starts(sexp, "forall");
  const char *usage = universal ? "(forall ((NAME SORT) PREDICATE) CONSTRAINT)"
                                : "(exists ((NAME SORT) PREDICATE) CONSTRAINT)";
  if (!fix_has_shape(fix, sexp, "sl.", usage) ||
      !fix_has_shape(fix, sexp->items.at[1], "l.", usage))
    return stand_in(fix);
  Sexps header = sexp->items.at[1]->items;
  FixBindings bound = fix_bind_variables(fix, (Sexps){.at = header.at, .count = 1});
  Terms variables = fix_variables(fix->smt, bound);
  Constraint *binder = universal ? read_forall(fix, variables, header.at[1], sexp->items.at[2])
                                 : read_exists(fix, variables, header.at[1], sexp->items.at[2]);
  fix_unbind(fix, bound);
  return binder;
}

static Constraint *read_tag(FixElaborator *fix, const Sexp *sexp) {
  if (!fix_has_shape(fix, sexp, "slt", "(tag PREDICATE \"TEXT\")"))
    return stand_in(fix);
  return read_heads(fix, sexp->items.at[1], fix_keep_text(fix, sexp->items.at[2]));
}

static Constraint *read_and(FixElaborator *fix, const Sexp *sexp) {
  Constraints parts = {0};
  for (size_t i = 1; i < sexp->items.count; i++)
    PUSH(fix->smt->arena, parts, read_constraint(fix, sexp->items.at[i]));
  return conjoin(fix, parts);
}

static Constraint *read_constraint(FixElaborator *fix, const Sexp *sexp) {
  if (sexp_starts(sexp, "and"))
    return read_and(fix, sexp);
  if (sexp_starts(sexp, "forall") || sexp_starts(sexp, "exists"))
    return read_binder(fix, sexp);
  if (sexp_starts(sexp, "tag") && sexp->items.count > 1) /* `(tag)` is a variable */
    return read_tag(fix, sexp);
  return read_heads(fix, sexp, NULL);
}

void fix_read_constraint(FixElaborator *fix, const Sexp *form) {
  if (fix_has_shape(fix, form, "s.", "(constraint CONSTRAINT)"))
    PUSH(fix->smt->arena, fix->constraints, read_constraint(fix, form->items.at[1]));
}
