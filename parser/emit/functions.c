#include "logic/smt/context.h"
#include "logic/smt/loose.h"
#include "logic/smt/term.h"
#include "parser/emit/emit.h"

enum { EFFORT = 200000 };

typedef struct {
  Smt *smt;
  Context context;
  Map variable_of; /* by Symbol */
  Terms variables;
  Map finished; /* for loose_to_z3 */
} Binding;

static Term unless_undefined(Smt *smt, Term term, Term undefined) {
  Symbol symbol = term_symbol(smt, term);
  Terms subject = TERMS(term_arg(smt, term, 0));
  const char *name = arena_format(smt->arena, "%s.undefined", smt_symbol_name(smt, symbol));
  Symbol elsewhere =
      smt_symbol(smt, smt_unused_name(smt, name), term_sorts(smt, subject), term_sort(smt, term));
  return Z3_mk_ite(smt->z3, undefined, term_apply(smt, elsewhere, subject), term);
}

static Term has_field(Smt *smt, Term value, Symbol selector) {
  Z3_context z3 = smt->z3;
  Sort sort = term_sort(smt, value);
  unsigned count = Z3_get_datatype_sort_num_constructors(z3, sort);
  for (unsigned c = 0; count > 1 && c < count; c++)
    for (unsigned f = 0; f < Z3_get_arity(z3, Z3_get_datatype_sort_constructor(z3, sort, c)); f++)
      if (Z3_get_datatype_sort_constructor_accessor(z3, sort, c, f) == selector)
        return term_apply(smt, Z3_get_datatype_sort_recognizer(z3, sort, c), TERMS(value));
  return term_true(smt);
}

/* Gives a partial operation a function for the cases that the theory leaves open. */
static Term make_total(void *data, Term term) {
  Smt *smt = data;
  Term undefined = term_false(smt);
  Z3_decl_kind op = term_operator(smt, term);
  if (op == Z3_OP_DT_ACCESSOR)
    undefined = term_not(smt, has_field(smt, term_arg(smt, term, 0), term_symbol(smt, term)));
  if (op == Z3_OP_DIV || op == Z3_OP_IDIV || op == Z3_OP_MOD || op == Z3_OP_REM)
    undefined = term_simplify(smt, Z3_mk_eq(smt->z3, term_arg(smt, term, 1),
                                            Z3_mk_int(smt->z3, 0, term_sort(smt, term))));
  return term_is_false(smt, undefined) ? term : unless_undefined(smt, term, undefined);
}

static Term as_array(void *data, Term term) {
  Binding *b = data;
  Smt *smt = b->smt;
  if (term_operator(smt, term) != Z3_OP_UNINTERPRETED || smt_is_variable(smt, term) ||
      loose_kind(smt, term))
    return term;
  Symbol symbol = term_symbol(smt, term);
  Terms args = term_args(smt, term);
  if (!map_get(&b->variable_of, symbol)) {
    Sort sort = term_sort(smt, term);
    for (size_t i = args.count; i-- > 0;)
      sort = Z3_mk_array_sort(smt->z3, term_sort(smt, args.at[i]), sort);
    PUSH(smt->arena, b->variables, smt_variable(smt, smt_symbol_name(smt, symbol), sort));
    map_put(&b->variable_of, symbol, LAST(b->variables));
  }
  term = map_get(&b->variable_of, symbol);
  EACH (i, args)
    term = Z3_mk_select(smt->z3, term, args.at[i]);
  return term;
}

/* Where the guards keep a partial operation within its domain, it stays as it is. */
static void rewrite(Binding *b, Term *term) {
  Smt *smt = b->smt;
  Term loose = loose_from_z3(smt, *term);
  Term total = term_rewrite(smt, loose, make_total, smt);
  if (total != loose) {
    Term same = loose_to_z3(smt, term_equal(smt, total, loose), &b->finished);
    if (context_can_fail(&b->context, same) != Z3_L_FALSE)
      loose = total;
  }
  *term = loose_to_z3(smt, term_rewrite(smt, loose, as_array, b), &b->finished);
}

static void rewrite_call(Binding *b, Call *call) {
  Terms own = {0};
  APPEND(b->smt->arena, own, call->args);
  EACH (i, own)
    rewrite(b, &own.at[i]);
  call->args = own;
}

static void rewrite_node(Binding *b, Constraint *c) {
  if (c->kind == CONSTRAINT_CLAIM) {
    rewrite(b, &c->claim);
  } else if (c->kind == CONSTRAINT_CALL) {
    rewrite_call(b, &c->call);
  } else if (c->kind == CONSTRAINT_AND) {
    EACH (i, c->parts)
      rewrite_node(b, c->parts.at[i]);
  } else {
    size_t outer = b->context.facts.count;
    rewrite(b, &c->guard);
    context_assume(&b->context, c->guard);
    Calls own = {0};
    APPEND(b->smt->arena, own, c->calls);
    EACH (i, own)
      rewrite_call(b, &own.at[i]);
    c->calls = own;
    rewrite_node(b, c->body);
    context_retract(&b->context, outer);
  }
}

Terms emit_bind_functions(Smt *smt, const Problem *problem) {
  Smt limited = smt_within(smt, EFFORT);
  Binding b = {smt, context_new(&limited, LOGIC_TRIGGERS), .variable_of.arena = smt->arena,
               .finished.arena = smt->arena};
  rewrite_node(&b, problem->root);
  context_release(&b.context);
  return b.variables;
}
