#include "parser/smtlib/match.h"

#include "parser/smtlib/datatype.h"
#include "parser/smtlib/expression.h"
#include "parser/smtlib/operator.h"

typedef struct {
  Elaborator *e;
  Term subject;
  Sort sort;
  Map covered; /* the testers of the cases so far */
  bool has_default;
  Terms conditions, results;
} Match;

static void bind(Match *m, const Sexp *name, Term term) {
  scope_bind(&m->e->locals, name->text, (Binding){BINDING_TERM, .term = term});
}

/* Binds the variables of the pattern, and returns the condition under which it matches. */
static Term read_pattern(Match *m, const Sexp *pattern) {
  Elaborator *e = m->e;
  Z3_context z3 = e->smt->z3;
  bool bare = pattern->kind == SEXP_SYMBOL;
  if (!bare && !elaborator_expect(e, pattern, "s*", "a pattern, as (CONSTRUCTOR NAME ...)"))
    return NULL;
  const Sexp *name = bare ? pattern : pattern->items.at[0];
  Sexps fields = bare ? (Sexps){0} : sexp_items_from(pattern, 1);
  unsigned index = 0;
  if (!datatype_find_constructor(e, m->sort, name->text, &index)) {
    if (!bare)
      return REFUSE_NULL(e, name, "'%s' is not a constructor of %s", name->text,
                         elaborator_spell(e, m->sort));
    bind(m, name, m->subject);
    m->has_default = true;
    return term_true(e->smt);
  }
  unsigned arity = Z3_get_arity(z3, Z3_get_datatype_sort_constructor(z3, m->sort, index));
  if (fields.count != arity)
    return REFUSE_NULL(e, name, "'%s' has %u field%s, not %zu", name->text, arity,
                       text_plural(arity), fields.count);
  for (unsigned i = 0; i < arity; i++) {
    if (fields.at[i]->kind != SEXP_SYMBOL)
      return REFUSE_NULL(e, fields.at[i], "expected a name: patterns do not nest");
    const Binding *twin = scope_find(&e->locals, fields.at[i]->text);
    if (twin && twin->place + i >= e->locals.trail.count && !sexp_is(fields.at[i], "_"))
      return REFUSE_NULL(e, fields.at[i], "'%s' is bound twice in this pattern", twin->name);
    Symbol selector = Z3_get_datatype_sort_constructor_accessor(z3, m->sort, index, i);
    bind(m, fields.at[i], term_apply(e->smt, selector, TERMS(m->subject)));
  }
  Symbol tester = Z3_get_datatype_sort_recognizer(z3, m->sort, index);
  map_add(&m->covered, tester);
  return term_apply(e->smt, tester, TERMS(m->subject));
}

static bool read_case(Match *m, const Sexp *sexp) {
  Elaborator *e = m->e;
  size_t first = e->locals.trail.count;
  Term condition = elaborator_expect(e, sexp, "..", "(PATTERN TERM)")
                       ? read_pattern(m, sexp->items.at[0])
                       : NULL;
  Term result = condition ? expression_read(e, sexp->items.at[1]) : NULL;
  scope_restore(&e->locals, first);
  PUSH(e->smt->arena, m->conditions, condition);
  PUSH(e->smt->arena, m->results, result);
  return result;
}

static Term chain_cases(Match *m, Sexps cases) {
  Smt *smt = m->e->smt;
  Sort sort = term_sort(smt, m->results.at[0]);
  EACH (i, m->results)
    if (operator_convert(smt, m->results.at[0], term_sort(smt, m->results.at[i])) &&
        term_sort_kind(smt, m->results.at[i]) == Z3_REAL_SORT)
      sort = term_sort(smt, m->results.at[i]);
  Term chain = NULL;
  for (size_t i = cases.count; i-- > 0;) {
    Term result = operator_convert(smt, m->results.at[i], sort);
    if (!result)
      return REFUSE_NULL(m->e, cases.at[i]->items.at[1], "this case must be %s, like the first",
                         elaborator_spell(m->e, sort));
    chain = chain ? Z3_mk_ite(smt->z3, m->conditions.at[i], result, chain) : result;
  }
  return chain;
}

Term match_read(Elaborator *e, const Sexp *sexp) {
  if (!elaborator_expect(e, sexp, "s.l", "(match TERM ((PATTERN TERM) ...))"))
    return NULL;
  Match m = {e, expression_read(e, sexp->items.at[1]), .covered.arena = e->smt->arena};
  if (!m.subject)
    return NULL;
  m.sort = term_sort(e->smt, m.subject);
  if (term_sort_kind(e->smt, m.subject) != Z3_DATATYPE_SORT)
    return REFUSE_NULL(e, sexp->items.at[1], "only a datatype can be matched, and this is %s",
                       elaborator_spell(e, m.sort));
  Sexps cases = sexp->items.at[2]->items;
  EACH (i, cases)
    if (!read_case(&m, cases.at[i]))
      return NULL;
  if (!m.results.count ||
      (!m.has_default &&
       m.covered.count < Z3_get_datatype_sort_num_constructors(e->smt->z3, m.sort)))
    return REFUSE_NULL(e, sexp, "this match does not cover every constructor");
  return chain_cases(&m, cases);
}
