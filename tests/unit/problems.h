/* Problems for the unit tests, from their text. */
#ifndef TESTS_UNIT_PROBLEMS_H
#define TESTS_UNIT_PROBLEMS_H

#include "parser/script.h"
#include "support/fetch.h"

#include <stdlib.h>
#include <string.h>

/* The first that the text asks about. Aborts if there is none. */
static inline const Problem *problem_in(Smt *smt, const char *text) {
  UnreadBytes bytes = {text, strlen(text)};
  Source source = {.name = "test", .fetch = fetch_from_memory, .data = &bytes};
  Script *script = script_new(smt, &source, (ScriptSettings){0});
  Request request = script_next(script);
  if (!request.problem)
    abort();
  Problem *problem = NEW(smt->arena, Problem);
  *problem = *request.problem;
  script_free(script);
  source_release(&source);
  return problem;
}

#endif
