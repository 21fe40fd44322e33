#include "logic/smt/term.h"
#include "parser/ehc/scope.h"
#include "parser/ehc/write.h"
#include "parser/emit/emit.h"

static void write_name(FixWriter *w, Symbol symbol) {
  text_add(w->out, fix_write_name(w, symbol, smt_symbol_name(w->smt, symbol)));
}

static void write_datatype(FixWriter *w, Sort sort) {
  Z3_context z3 = w->smt->z3;
  text_add(w->out, "(datatype (");
  fix_write_sort(w, sort);
  text_add(w->out, " 0) (");
  for (unsigned c = 0; c < Z3_get_datatype_sort_num_constructors(z3, sort); c++) {
    Symbol constructor = Z3_get_datatype_sort_constructor(z3, sort, c);
    text_add(w->out, "\n  (");
    write_name(w, constructor);
    text_add(w->out, " (");
    for (unsigned f = 0; f < Z3_get_arity(z3, constructor); f++) {
      text_add(w->out, "(");
      write_name(w, Z3_get_datatype_sort_constructor_accessor(z3, sort, c, f));
      text_add(w->out, " ");
      fix_write_sort(w, Z3_get_domain(z3, constructor, f));
      text_add(w->out, ")");
    }
    text_add(w->out, "))");
  }
  text_add(w->out, "))\n");
}

static void write_unknown(FixWriter *w, const Predicate *predicate) {
  text_add(w->out, "(var $");
  write_name(w, predicate->symbol);
  text_add(w->out, " (");
  for (unsigned i = 0; i < Z3_get_arity(w->smt->z3, predicate->symbol); i++) {
    text_add(w->out, i ? " " : "");
    fix_write_sort(w, Z3_get_domain(w->smt->z3, predicate->symbol, i));
  }
  text_add(w->out, "))\n");
}

static void write_call(FixWriter *w, Call call) {
  text_add(w->out, " ($");
  write_name(w, call.predicate->symbol);
  EACH (i, call.args) {
    text_add(w->out, " ");
    fix_write_term(w, call.args.at[i]);
  }
  text_add(w->out, ")");
}

static void write_formula(FixWriter *w, Term formula) {
  text_add(w->out, " (");
  fix_write_term(w, formula);
  text_add(w->out, ")");
}

static void write_constraint(FixWriter *w, const Constraint *c);

/* A binder of .ehc has one variable, so the guard gets a binder of its own. */
static void write_binder(FixWriter *w, const Constraint *c) {
  size_t open = c->variables.count;
  EACH (i, c->variables) {
    text_format(w->out, "\n  (%s (", c->kind == CONSTRAINT_FORALL ? "forall" : "exists");
    fix_write_variable(w, c->variables.at[i]);
    text_add(w->out, " (true))");
  }
  if (c->calls.count || !term_is_true(w->smt, c->guard)) {
    text_add(w->out, "\n  (forall ((_ Int) (and");
    EACH (i, c->calls)
      write_call(w, c->calls.at[i]);
    write_formula(w, c->guard);
    text_add(w->out, "))");
    open++;
  }
  write_constraint(w, c->body);
  while (open--)
    text_add(w->out, ")");
}

static void write_constraint(FixWriter *w, const Constraint *c) {
  if (c->kind == CONSTRAINT_CLAIM) {
    write_formula(w, c->claim);
  } else if (c->kind == CONSTRAINT_CALL) {
    write_call(w, c->call);
  } else if (c->kind == CONSTRAINT_AND) {
    text_add(w->out, " (and");
    EACH (i, c->parts)
      write_constraint(w, c->parts.at[i]);
    text_add(w->out, ")");
  } else {
    write_binder(w, c);
  }
}

/* In .ehc an unknown may depend on a binder around all its calls. A clause that says nothing puts
 * one call outside that binder. */
static Constraint *idle_clause(Smt *smt, const Predicate *predicate) {
  Call call = {predicate, smt_parameters(smt, predicate->symbol)};
  return constraint_forall(smt, call.args, term_false(smt), (Calls){0},
                           constraint_call(smt, call, (Origin){0}));
}

const char *emit_ehc(Smt *smt, Problem *problem, Text *out) {
  Terms functions = emit_bind_functions(smt, problem);
  FixWriter w = fix_writer(smt, out, false);
  SortGroups datatypes = emit_datatypes(smt, problem);
  EACH (i, datatypes)
    EACH (k, datatypes.at[i])
      write_datatype(&w, datatypes.at[i].at[k]);
  Constraints parts = {0};
  PUSH(smt->arena, parts, problem->root);
  fix_infer_scopes(smt->arena, problem);
  EACH (i, problem->predicates) {
    write_unknown(&w, problem->predicates.at[i]);
    if (problem->predicates.at[i]->scope)
      PUSH(smt->arena, parts, idle_clause(smt, problem->predicates.at[i]));
  }
  text_add(out, "(constraint");
  write_constraint(&w, constraint_exists(smt, functions, constraint_and(smt, parts)));
  text_add(out, ")\n");
  return w.obstacle;
}
