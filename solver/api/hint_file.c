#include "solver/api/hint_file.h"

#include "parser/model/match.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { MOST_WARNINGS = 10 };

bool hint_file_fetch(Ehc *ehc, Diagnostic *error) {
  Source *source = &ehc->hint_source;
  if (!ehc->options.hints || source->name)
    return true;
  int file = open(ehc->options.hints, O_RDONLY | O_CLOEXEC);
  *source = (Source){ehc->options.hints, fetch_from_descriptor, .data = &file};
  if (file < 0)
    return diagnostic_set(error, &ehc->arena, (Position){1, 1}, "cannot open it: %s",
                          strerror(errno));
  while (source_more(source)) {
  }
  source->data = NULL;
  close(file);
  return !source->failure || diagnostic_set(error, &ehc->arena, (Position){1, 1},
                                            "cannot read it: %s", source->failure);
}

static const char *spell_warnings(Ehc *ehc, Diagnostics warnings) {
  Text text = {0};
  for (size_t i = 0; i < warnings.count && i < MOST_WARNINGS; i++)
    diagnostic_warn(&warnings.at[i], &ehc->hint_source, &text);
  if (warnings.count > MOST_WARNINGS)
    text_format(&text, "%s: warning: and so %s %zu more\n", ehc->hint_source.name,
                warnings.count == MOST_WARNINGS + 1 ? "is" : "are", warnings.count - MOST_WARNINGS);
  return text_finish(&text, ehc->smt.arena);
}

Outcome hint_file_solve(Ehc *ehc, Request request) {
  Diagnostics warnings = {0};
  Listing listing = {.warnings = &warnings, .to_check = true};
  Diagnostic error = {0};
  if (!listing_read(&ehc->smt, &ehc->hint_source, ehc->script, request.problem, &listing, &error))
    return (Outcome){.error = error, .error_in_hints = true};
  Problem *hinted = NEW(ehc->smt.arena, Problem);
  *hinted = *request.problem;
  hinted->hints = listing_match_hints(&ehc->smt, request.problem, &listing);
  hinted->definitions = (Recursives){0};
  APPEND(ehc->smt.arena, hinted->definitions, request.problem->definitions);
  APPEND(ehc->smt.arena, hinted->definitions, listing.sizes);
  request.problem = hinted;
  Outcome outcome = driver_solve(&ehc->driver, &request, ehc_input_is_ehc(ehc));
  outcome.text = spell_warnings(ehc, warnings);
  return outcome;
}
