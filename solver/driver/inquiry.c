#include "solver/driver/inquiry.h"

#include <math.h>

static const double usual_patience = 2;

bool inquiry_is_refuted(const Inquiry *q) {
  return q->findings.answer.verdict == VERDICT_UNSAT;
}

bool inquiry_is_open(const Inquiry *q, size_t head) {
  return q->claims[head].standing <= CLAIM_SUSPECT && !(q->hurried && inquiry_is_refuted(q));
}

Indices inquiry_open_claims(const Inquiry *q) {
  Indices open = {0};
  EACH (i, q->input.heads)
    if (inquiry_is_open(q, i))
      PUSH(q->run->smt->arena, open, i);
  return open;
}

bool inquiry_any_undecided(const Inquiry *q, Indices heads) {
  EACH (i, heads)
    if (q->claims[heads.at[i]].standing == CLAIM_UNDECIDED)
      return true;
  return false;
}

/* The first refutation is the answer. So is a proof of the last claims that were open, if none is
 * refuted: the gate has then passed a model for each claim. */
void inquiry_record(Inquiry *q, Answer answer) {
  if (answer.verdict == VERDICT_UNSAT)
    q->claims[answer.blamed] = (Claim){CLAIM_REFUTED, answer.reason};
  if (!inquiry_is_refuted(q) && (answer.verdict != VERDICT_SAT || !inquiry_open_claims(q).count))
    q->findings.answer = answer;
}

double inquiry_patience(const Inquiry *q) {
  return q->run->options->patience > 0 ? q->run->options->patience : usual_patience;
}

Run inquiry_quietly(Run run) {
  Options *options = NEW(run.smt->arena, Options);
  *options = *run.options;
  options->model = options->cex = false;
  options->certificate = NULL;
  run.options = options;
  return run;
}

Run inquiry_run_until(const Inquiry *q, double deadline) {
  Run run = inquiry_is_refuted(q) ? inquiry_quietly(*q->run) : *q->run;
  run.deadline = fmin(run.deadline, deadline);
  return run;
}

/* Z3 can only guess at a model of equations. */
Answer inquiry_unroll(Inquiry *q, const Run *run, size_t head) {
  Refutation steps = liquid_refute(run, &q->input, q->input.heads.at[head]);
  if (!steps.count)
    return (Answer){0};
  Proposal proposal = {engines[ENGINE_LIQUID].name,
                       {VERDICT_UNSAT, .refutation = steps},
                       .excuse = q->input.equations ? EXCUSE_ALL : EXCUSE_NOTHING};
  Run gating = inquiry_is_refuted(q) ? inquiry_quietly(*run) : *run;
  Question question = question_whole(&q->input);
  Answer answer = gate_pass(&gating, &question, &proposal, false);
  inquiry_record(q, answer);
  return answer;
}

/* The portfolio */

/* A model that is to be shown must be one model, of the input as it is. */
static bool needs_one_model(const Inquiry *q) {
  return (q->run->options->model || q->run->options->certificate) && !inquiry_is_refuted(q);
}

/* What is proved of the cut predicates may be assumed wherever they are. */
static const Definition **lemmas_of(const Inquiry *q) {
  if (!q->latest.cut)
    return NULL;
  const Definition **lemmas =
      NEW_ARRAY(q->run->smt->arena, const Definition *, q->input.predicates.count);
  EACH (i, q->input.predicates)
    lemmas[i] = q->latest.cut[i] ? &q->latest.model.predicates[i] : NULL;
  return lemmas;
}

static Question question_about(const Inquiry *q, Indices heads) {
  Smt *smt = q->run->smt;
  bool *waived = NEW_ARRAY(smt->arena, bool, q->input.heads.count);
  EACH (i, q->input.heads)
    waived[i] = true;
  EACH (i, heads)
    waived[heads.at[i]] = false;
  Question question =
      needs_one_model(q)
          ? question_whole(&q->input)
          : question_briefed(smt, &q->input, (Brief){waived, .lemmas = lemmas_of(q)});
  question.undecided = q->latest.cut && inquiry_any_undecided(q, heads);
  return question;
}

static void keep_proof(Inquiry *q, Indices heads) {
  EACH (i, heads)
    q->claims[heads.at[i]].standing = CLAIM_PROVED;
  Witness witness = {0};
  if (!q->wants_solution)
    return;
  if (portfolio_witness(q->portfolio, &witness))
    PUSH(q->run->smt->arena, q->models, witness.model);
  else
    q->wants_solution = false;
}

Answer inquiry_ask(Inquiry *q, Indices heads, double deadline) {
  Run run = inquiry_run_until(q, deadline);
  const Run *owners = q->portfolio->run;
  q->portfolio->run = &run;
  Answer answer = portfolio_solve(q->portfolio, question_about(q, heads));
  if (answer.verdict == VERDICT_SAT)
    keep_proof(q, heads);
  portfolio_release(q->portfolio);
  q->portfolio->run = owners;
  inquiry_record(q, answer);
  return answer;
}
