#include "parser/emit/emit.h"

const char *emit_problem(Smt *smt, const Request *request, EmitFormat format, const Source *source,
                         Text *out) {
  const Problem *problem = request->problem;
  if (format == FORMAT_DOT) {
    emit_dot(smt, problem, out);
    return NULL;
  }
  bool from_ehc = problem->meaning == FUNCTIONS_ARBITRARY && request->kind != REQUEST_QUERY;
  if ((format == FORMAT_EHC) == from_ehc) {
    text_add(out, text_string(&source->text));
    return NULL;
  }
  if (problem_has_negation(problem))
    return "the negation of a relation";
  if (problem->doubts.count && !from_ehc)
    return "a recursive definition that may have no solution";
  if (recursive_needed(smt, problem->definitions, problem_terms(smt, problem)).count)
    return "a call of a recursive function";
  if (request->kind == REQUEST_QUERY && problem->functions.count)
    return "the declared functions of a query";
  if (request->kind == REQUEST_QUERY)
    text_add(out, "; This is sat just if the query is unreachable.\n");
  return (format == FORMAT_EHC ? emit_ehc : emit_smtlib)(smt, problem_copy(smt, problem), out);
}
