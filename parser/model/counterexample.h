/* The text of a counterexample, as `--cex` prints it. docs/witnesses.md has the format. */
#ifndef PARSER_MODEL_COUNTEREXAMPLE_H
#define PARSER_MODEL_COUNTEREXAMPLE_H

#include "parser/model/exhibit.h"
#include "parser/script.h"

/* Reads one for the problem that the script has just asked about. Returns false on an error.
 * Each step then names a head and has values of the right sorts; the rest is for the checker. */
bool counterexample_read(Smt *smt, Source *source, Script *script, const Problem *problem,
                         Exhibit *exhibit, Diagnostic *error);

#endif
