#include "parser/ehc/consistency.h"

#include "logic/smt/contradiction.h"
#include "logic/smt/termination.h"
#include "parser/print/print.h"

#include <limits.h>

static const char *describe(FixElaborator *fix, const Sexp *source) {
  if (source->kind == SEXP_LIST)
    return "this lambda";
  return arena_format(fix->scratch, "'%s'", source->text);
}

static void refuse(FixElaborator *fix, const Sexp *source, Term call) {
  Text evidence = {0};
  if (call) {
    text_add(&evidence, ": unfolding ");
    print_term(fix->smt, &evidence, call);
    text_add(&evidence, " gives a contradiction");
  } else {
    text_add(&evidence, ": its instances contradict each other");
  }
  FIX_ERROR(fix, source, "no function satisfies the definition of %s%s", describe(fix, source),
            text_finish(&evidence, fix->scratch));
}

static void warn(FixElaborator *fix, const Sexp *source) {
  Arena *arena = fix->smt->arena;
  const char *message = arena_format(
      arena,
      "the verdict assumes that some function satisfies the definition of %s, which could not be "
      "shown to terminate with one value for each call",
      describe(fix, source));
  PUSH(arena, fix->problem->doubts, (Diagnostic){source->position, .message = message});
}

void fix_check_consistency(FixElaborator *fix, const FixAssumptions *given) {
  Smt own = smt_within(fix->smt, UINT_MAX);
  Smt *smt = &own;
  own.seed = 0; /* whether an input is refused must not depend on an option */
  Recursion recursion = recursion_of(smt, given->equations);
  Indices doubts = termination_doubts(&recursion);
  Contradiction contradiction = contradiction_find(
      &recursion, doubts, doubts.count ? problem_terms(smt, fix->problem) : (Terms){0});
  if (contradiction.found)
    refuse(fix, given->sources.at[contradiction.equation], contradiction.call);
  Map named = {.arena = fix->scratch};
  EACH (i, doubts)
    if (map_add(&named, given->sources.at[doubts.at[i]]))
      warn(fix, given->sources.at[doubts.at[i]]);
}
