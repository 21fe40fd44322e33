#include "solver/api/dispatch.h"

#include "solver/driver/worker.h"

static void carry_error(Message *message, Diagnostic *error) {
  MESSAGE_VALUE(message, error->position);
  MESSAGE_VALUE(message, error->syntactic);
  message_string(message, &error->message);
}

static void carry_failure(Message *message, FailedClaim *claim) {
  MESSAGE_VALUE(message, claim->origin.number);
  MESSAGE_VALUE(message, claim->origin.position);
  MESSAGE_VALUE(message, claim->refuted);
  message_string(message, &claim->origin.name);
}

static void carry_solution(Message *message, Solution *solution) {
  MESSAGE_VALUE(message, solution->cut);
  message_string(message, &solution->unknown);
  message_string(message, &solution->lambda);
}

static void carry(Message *message, Dispatch *dispatch) {
  Outcome *outcome = &dispatch->outcome;
  message_string(message, &dispatch->activity);
  answer_carry(message, &outcome->answer);
  carry_error(message, &outcome->error);
  MESSAGE_VALUE(message, outcome->error_in_hints);
  MESSAGE_LENGTH(message, outcome->failures);
  EACH (i, outcome->failures)
    carry_failure(message, &outcome->failures.at[i]);
  MESSAGE_LENGTH(message, outcome->solutions);
  EACH (i, outcome->solutions)
    carry_solution(message, &outcome->solutions.at[i]);
  message_string(message, &outcome->note);
  MESSAGE_VALUE(message, outcome->validity);
  message_string(message, &outcome->text);
}

void dispatch_send(Dispatch dispatch, int channel) {
  Message message = {0};
  carry(&message, &dispatch);
  message_send(&message, channel);
}

Dispatch dispatch_read(Message *message) {
  Dispatch dispatch = {0};
  carry(message, &dispatch);
  message_release(message);
  return dispatch;
}
