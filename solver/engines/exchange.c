#include "solver/engines/exchange.h"

#include "logic/problem/carry.h"

/* Returns whether nothing was lost. Definitions are closed, so no variable needs to be inherited.
 */
static bool invariants_carry(Smt *smt, Message *message, Definition *invariants, size_t count) {
  Carrier carrier;
  carrier_init(&carrier, smt, message, 0);
  for (size_t i = 0; i < count; i++) {
    bool telling = invariants[i].body && !term_is_true(smt, invariants[i].body);
    MESSAGE_VALUE(message, telling);
    if (telling)
      definition_carry(&carrier, &invariants[i]);
  }
  carrier_release(&carrier);
  return !carrier.lossy;
}

void exchange_offer(Board *board, Smt *smt, const Horn *horn, const Model *invariants) {
  Message message = {0};
  if (invariants_carry(smt, &message, invariants->predicates, horn->predicates.count))
    board_post(board, &message);
  message_release(&message);
}

const Term *exchange_take(Exchange *exchange, Smt *smt, const Horn *horn, const Model *model) {
  Message message = {0};
  if (!exchange || !board_read(exchange->board, exchange->taken, &message, smt->arena))
    return NULL;
  exchange->taken++;
  Definition *offered = NEW_ARRAY(smt->arena, Definition, horn->predicates.count);
  bool whole = invariants_carry(smt, &message, offered, horn->predicates.count);
  message_release(&message);
  Term *invariants = NEW_ARRAY(smt->arena, Term, horn->predicates.count);
  EACH (i, horn->predicates)
    invariants[i] = whole && offered[i].body
                        ? term_substitute(smt, offered[i].body, offered[i].parameters,
                                          model->predicates[i].parameters)
                        : term_true(smt);
  return invariants;
}
