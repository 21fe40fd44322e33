#include "parser/ehc/ehc.h"

#include "parser/ehc/constraint.h"
#include "parser/ehc/declaration.h"
#include "parser/ehc/encode.h"
#include "parser/ehc/hint.h"
#include "parser/ehc/qualifier.h"
#include "parser/ehc/scope.h"

/* A use may come before its declaration, so the forms are read in rounds. */
typedef enum { ROUND_DECLARATIONS, ROUND_USES } Round;

typedef struct {
  const char *word;
  Round round;
  void (*read)(FixElaborator *, const Sexp *form);
} Form;

static void refuse(FixElaborator *fix, const Sexp *form) {
  fix_unsupported(fix, form->items.at[0]);
}

static const Form known_forms[] = {
    {"fixpoint", ROUND_DECLARATIONS, fix_read_pragma},
    {"var", ROUND_DECLARATIONS, fix_read_var},
    {"constant", ROUND_DECLARATIONS, fix_read_constant},
    {"cut", ROUND_USES, fix_read_cut},
    {"qualif", ROUND_USES, fix_read_qualifier},
    {"constraint", ROUND_USES, fix_read_constraint},
    {"axiom", ROUND_DECLARATIONS, refuse},
    {"datatype", ROUND_DECLARATIONS, refuse},
    {"define", ROUND_DECLARATIONS, refuse},
    {"define_fun", ROUND_DECLARATIONS, refuse},
    {"distinct", ROUND_DECLARATIONS, refuse},
    {"match", ROUND_DECLARATIONS, refuse},
    {"numeric", ROUND_DECLARATIONS, refuse},
};

static const Form *find_form(FixElaborator *fix, const Sexp *sexp) {
  for (size_t i = 0; i < LENGTH(known_forms); i++)
    if (sexp_starts(sexp, known_forms[i].word))
      return &known_forms[i];
  if (*fix_first_word(sexp))
    FIX_ERROR(fix, sexp->items.at[0], "unknown form '%s'", fix_first_word(sexp));
  else
    FIX_ERROR(fix, sexp, "expected a form, such as (var ...) or (constraint ...)");
  return NULL;
}

static void read_round(FixElaborator *fix, Sexps forms, Round round) {
  for (size_t i = 0; i < forms.count && !fix->error->message; i++) {
    const Form *form = find_form(fix, forms.at[i]);
    if (form && form->round == round)
      form->read(fix, forms.at[i]);
  }
}

static const Problem *finish(FixElaborator *fix) {
  Problem *problem = fix->problem;
  fix_encode_pending(fix);
  EACH (i, fix->qualifiers)
    PUSH(fix->smt->arena, problem->qualifiers, *fix->qualifiers.at[i]);
  problem->meaning = FUNCTIONS_ARBITRARY;
  problem->root = constraint_and(fix->smt, fix->constraints);
  problem_index(fix->smt, problem);
  fix_infer_scopes(fix->scratch, problem);
  return problem;
}

const Problem *ehc_elaborate(Smt *smt, Sexps forms, Position end, Diagnostic *error) {
  Arena scratch = {0};
  FixElaborator fix = {
      .smt = smt,
      .scratch = &scratch,
      .problem = NEW(smt->arena, Problem),
      .error = error,
      .sort_error = error,
      .bindings.map.arena = &scratch,
      .unknowns.map.arena = &scratch,
      .parameter_spellings.map.arena = &scratch,
  };
  read_round(&fix, forms, ROUND_DECLARATIONS);
  read_round(&fix, forms, ROUND_USES);
  if (!fix.constraints.count)
    diagnostic_set(error, smt->arena, end, "the input has no constraint, so it asks nothing");
  const Problem *problem = error->message ? NULL : finish(&fix);
  arena_release(&scratch);
  return problem;
}
