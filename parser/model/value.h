/* The reply to `get-value` and `eval`. It is worked out from the text of the model, and so agrees
 * with what `get-model` prints. */
#ifndef PARSER_MODEL_VALUE_H
#define PARSER_MODEL_VALUE_H

#include "parser/script.h"

/* Whole lines, in the Smt's arena; or NULL, with an error, if the model does not read back.
 * `meaning` is that of the problem that it solves. */
const char *value_reply(Smt *smt, Script *script, FunctionMeaning meaning, const char *model,
                        Probes probes, Diagnostic *error);

#endif
