/* Solutions in the syntax that Flux reads. */
#include "logic/smt/term.h"
#include "parser/ehc/flux.h"
#include "parser/ehc/write.h"
#include "solver/check/unfold.h"
#include "solver/report/report.h"

static const char *write_solution(Unfolder *unfolder, const Model *model,
                                  const Predicate *predicate) {
  Smt *smt = unfolder->smt;
  Text text = {0};
  FixWriter writer = fix_writer(smt, &text, true);
  Call call = {predicate, smt_parameters(smt, predicate->symbol)};
  bool writable = true;
  fix_write_name(&writer, predicate, "v"); /* so that ours all have a suffix, and capture nothing */
  text_add(&text, "(lambda (");
  EACH (i, call.args) {
    writable &= flux_reads_sort(predicate->sort_names[i]);
    text_format(&text, "%s(%s %s)", i ? " " : "", fix_write_name(&writer, call.args.at[i], "v"),
                predicate->sort_names[i]);
  }
  text_add(&text, ") ");
  fix_write_term(&writer, unfold_exactly(unfolder, model_call(smt, model, call)));
  text_add(&text, ")");
  const char *solution = text_finish(&text, smt->arena);
  return writable && !writer.obstacle ? solution : NULL;
}

const char **report_solutions(Smt *smt, const Problem *problem, const Model *model) {
  const char **solutions = NEW_ARRAY(smt->arena, const char *, problem->predicates.count);
  Unfolder unfolder;
  if (unfolder_init(&unfolder, smt, model, problem->predicates.count))
    EACH (i, problem->predicates)
      solutions[i] = write_solution(&unfolder, model, problem->predicates.at[i]);
  return solutions;
}
