/* A part of a formula is redundant if it cannot matter where the parts around it let it: Dillig,
 * Dillig and Aiken, "Small Formulas for Large Programs" (SAS 2010). */
#include "solver/check/unfold.h"
#include "solver/report/tidy/tidy.h"

/* In terms, written out. Nobody reads a larger formula, and each query on it is dear. */
enum { LARGEST = 50000 };

typedef struct {
  Smt *smt;
  Prover prover;
  Terms pool;    /* literals, which each definition uses anew */
  Map names;     /* formula -> the one of them that stands for it */
  Terms context; /* those that hold wherever the current part matters */
} Shortener;

static Term name_of(Shortener *s, Term formula) {
  Smt *smt = s->smt;
  if (!map_get(&s->names, formula)) {
    if (s->names.count == s->pool.count)
      PUSH(smt->arena, s->pool, smt_literal(smt));
    Term name = s->pool.at[s->names.count];
    prover_assume(&s->prover, term_equal(smt, name, formula));
    map_put(&s->names, formula, name);
  }
  return map_get(&s->names, formula);
}

/* A part of `and` matters where the others are true, and one of `or` where they are false. */
static void assume(Shortener *s, Term part, bool value) {
  Term name = name_of(s, part);
  PUSH(s->smt->arena, s->context, value ? name : term_not(s->smt, name));
}

static void assume_others(Shortener *s, Terms parts, size_t skipped, bool neutral) {
  EACH (i, parts)
    if (i != skipped)
      assume(s, parts.at[i], neutral);
}

static bool must_be(Shortener *s, Term part, bool value) {
  assume(s, part, !value);
  Z3_lbool otherwise = prover_check(&s->prover, s->context);
  s->context.count--;
  s->prover.broken |= otherwise == Z3_L_UNDEF;
  return otherwise == Z3_L_FALSE;
}

static Term shorten(Shortener *s, Term formula);

static Term constant(Smt *smt, bool value) {
  return value ? term_true(smt) : term_false(smt);
}

/* The compound parts are tried first, so that simple ones stay. */
static void drop_parts(Shortener *s, Terms parts, bool neutral) {
  Smt *smt = s->smt;
  size_t outer = s->context.count;
  for (size_t turn = 0; turn < 2 * parts.count && !s->prover.broken; turn++) {
    size_t i = turn % parts.count;
    Z3_decl_kind op = term_operator(smt, parts.at[i]);
    if ((op == Z3_OP_AND || op == Z3_OP_OR) != (turn < parts.count) ||
        parts.at[i] == constant(smt, neutral))
      continue;
    assume_others(s, parts, i, neutral);
    if (must_be(s, parts.at[i], neutral))
      parts.at[i] = constant(smt, neutral);
    s->context.count = outer;
  }
}

/* Returns whether any has changed. */
static bool shorten_parts(Shortener *s, Terms parts, bool neutral) {
  size_t outer = s->context.count;
  bool changed = false;
  for (size_t i = 0; i < parts.count && !s->prover.broken; i++) {
    Term part = parts.at[i];
    assume_others(s, parts, i, neutral);
    parts.at[i] = shorten(s, part);
    s->context.count = outer;
    changed |= parts.at[i] != part;
  }
  return changed;
}

static Term shorten(Shortener *s, Term formula) {
  Smt *smt = s->smt;
  bool conjunction = term_operator(smt, formula) == Z3_OP_AND;
  if (!conjunction && term_operator(smt, formula) != Z3_OP_OR)
    return formula;
  Terms parts = term_args(smt, formula);
  drop_parts(s, parts, conjunction);
  if (shorten_parts(s, parts, conjunction))
    drop_parts(s, parts, conjunction);
  return (conjunction ? term_and : term_or)(smt, parts);
}

/* Shared terms count each time, since Z3 may spell them out when it builds a model. */
static bool is_small(Smt *smt, Term term, size_t *left) {
  if (!*left)
    return false;
  --*left;
  for (unsigned i = 0; i < term_arity(smt, term); i++)
    if (!is_small(smt, term_arg(smt, term, i), left))
      return false;
  return true;
}

static Term shorten_whole(Shortener *s, Term formula) {
  Smt *smt = s->smt;
  if (!term_arity(smt, formula) || smt_is_stopped(smt) || term_has_binder(smt, formula) ||
      term_is_nonlinear(smt, TERMS(formula)) || !is_small(smt, formula, &(size_t){LARGEST}))
    return formula;
  Arena scratch = {0};
  s->names = (Map){.arena = &scratch};
  prover_init(&s->prover, smt);
  if (must_be(s, formula, false))
    formula = term_false(smt);
  else
    formula = must_be(s, formula, true) ? term_true(smt) : shorten(s, formula);
  prover_release(&s->prover);
  arena_release(&scratch);
  return tidy_reword(smt, formula);
}

void tidy_shorten(Smt *smt, const Problem *problem, Model *model) {
  Shortener s = {.smt = smt};
  Unfolder unfolder;
  if (!unfolder_init(&unfolder, smt, model, problem->predicates.count))
    return;
  EACH (i, problem->predicates) {
    Definition *definition = &model->predicates[i];
    if (unfolder_is_plain(&unfolder, definition))
      definition->body = shorten_whole(&s, tidy_reword(smt, definition->body));
  }
}
