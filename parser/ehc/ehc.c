#include "parser/ehc/ehc.h"

#include "logic/problem/scrape.h"
#include "logic/smt/term.h"
#include "parser/ehc/consistency.h"
#include "parser/ehc/constraint.h"
#include "parser/ehc/datatype.h"
#include "parser/ehc/declaration.h"
#include "parser/ehc/definition.h"
#include "parser/ehc/encode.h"
#include "parser/ehc/qualifier.h"
#include "parser/ehc/scope.h"
#include "parser/ehc/sort.h"

/* A use may come before its declaration, so the forms are read in rounds. */
typedef enum {
  ROUND_SORTS,
  ROUND_CONSTRUCTORS,
  ROUND_REGULARITY,
  ROUND_DATATYPES,
  ROUND_NAMES,
  ROUND_DISTINCT,
  ROUND_USES,
  ROUND_COUNT
} Round;

typedef struct {
  const char *word;
  void (*read[ROUND_COUNT])(FixElaborator *, const Sexp *form);
} Form;

static const Form known_forms[] = {
    {"fixpoint", {[ROUND_SORTS] = fix_read_pragma}},
    {"numeric", {[ROUND_SORTS] = fix_read_numeric}},
    {"datatype",
     {fix_declare_datatype, fix_define_datatype, fix_check_regular, fix_check_datatype}},
    {"var", {[ROUND_NAMES] = fix_read_var}},
    {"constant", {[ROUND_NAMES] = fix_read_constant}},
    {"distinct", {[ROUND_DISTINCT] = fix_read_constant}},
    {"define_fun", {[ROUND_NAMES] = fix_declare_macro, [ROUND_USES] = fix_define_macro}},
    {"define", {[ROUND_USES] = fix_read_rule}},
    {"match", {[ROUND_USES] = fix_read_rule}},
    {"axiom", {[ROUND_USES] = fix_read_axiom}},
    {"cut", {[ROUND_USES] = fix_read_cut}},
    {"qualif", {[ROUND_USES] = fix_read_qualifier}},
    {"constraint", {[ROUND_USES] = fix_read_constraint}},
};

static const Form *find_form(FixElaborator *fix, const Sexp *sexp) {
  for (size_t i = 0; i < LENGTH(known_forms); i++)
    if (sexp_starts(sexp, known_forms[i].word))
      return &known_forms[i];
  if (*fix_first_word(sexp))
    FIX_SYNTAX_ERROR(fix, sexp->items.at[0], "unknown form '%s'", fix_first_word(sexp));
  else
    FIX_SYNTAX_ERROR(fix, sexp, "expected a form, such as (var ...) or (constraint ...)");
  return NULL;
}

static void read_round(FixElaborator *fix, Sexps forms, Round round) {
  for (size_t i = 0; i < forms.count && !fix->error->message; i++) {
    const Form *form = find_form(fix, forms.at[i]);
    if (form && form->read[round])
      form->read[round](fix, forms.at[i]);
  }
}

static Constraint *assuming(Smt *smt, Term guard, Constraint *body) {
  return term_is_true(smt, guard) ? body
                                  : constraint_forall(smt, (Terms){0}, guard, (Calls){0}, body);
}

static const Problem *finish(FixElaborator *fix) {
  Smt *smt = fix->smt;
  Problem *problem = fix->problem;
  FixAssumptions given = fix_encode(fix);
  problem->meaning = FUNCTIONS_ARBITRARY;
  problem->root = constraint_and(smt, fix->constraints);
  fix_finish_qualifiers(fix);
  if (fix->flags.scrape != SCRAPE_NOTHING)
    APPEND(smt->arena, problem->qualifiers,
           scrape_qualifiers(smt, problem, fix->flags.scrape == SCRAPE_BOTH));
  Term equations = term_and(smt, given.formulas);
  problem->equations = term_is_true(smt, equations) ? NULL : equations;
  problem->root = assuming(smt, given.axioms, problem->root);
  fix_check_consistency(fix, &given);
  problem->root = assuming(smt, equations, problem->root);
  problem_index(smt, problem);
  fix_infer_scopes(fix->scratch, problem);
  if (!fix->flags.wide_scope && !fix_is_from_irt(smt, problem))
    fix_narrow_scopes(fix->scratch, problem);
  return problem;
}

const Problem *ehc_elaborate(Smt *smt, Sexps forms, FixFlags flags, Diagnostic *error) {
  Arena scratch = {0};
  FixElaborator fix = {
      .smt = smt,
      .scratch = &scratch,
      .problem = NEW(smt->arena, Problem),
      .flags = flags,
      .error = error,
      .sort_error = error,
      .sorts.map.arena = &scratch,
      .bindings.map.arena = &scratch,
      .unknowns.map.arena = &scratch,
      .parameter_spellings.map.arena = &scratch,
  };
  fix.flags.cut_all = false;
  for (Round round = 0; round < ROUND_COUNT; round++)
    read_round(&fix, forms, round);
  fix_instantiate_rules(&fix);
  const Problem *problem = error->message ? NULL : finish(&fix);
  /* liquid-fixpoint heeds this flag only as a pragma, so from outside it must not narrow a scope.
   */
  for (size_t i = 0; problem && flags.cut_all && i < problem->predicates.count; i++)
    problem->predicates.at[i]->cut = true;
  read_round(&fix, forms, ROUND_DATATYPES); /* again, for the instances that expressions needed */
  arena_release(&scratch);
  return error->message ? NULL : problem;
}
