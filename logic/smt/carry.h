/* Terms on their way between processes that were forked from one context. As in message.h, each
 * function writes to a message that is being written, and reads from one that has arrived.
 *
 * What both sides had before they parted arrives as itself. A variable that was made later arrives
 * as a new one, which is the same throughout the message. A shared subterm is written once.
 * Declared sorts and datatypes must be from before the fork. */
#ifndef LOGIC_SMT_CARRY_H
#define LOGIC_SMT_CARRY_H

#include "logic/smt/fold.h"
#include "support/message.h"

typedef struct {
  Smt *smt;
  Message *message;
  size_t inherited;
  bool lossy; /* a symbol could not be carried, and an uninterpreted one arrives in its place */
  Arena scratch;
  Map numbers;            /* for writing: sort, symbol or term -> its place in `carried` */
  VECTOR(void *) carried; /* all of those so far */
} Carrier;

/* `inherited` is smt_variable_count at the fork. A message must arrive in the Smt's arena. */
void carrier_init(Carrier *carrier, Smt *smt, Message *message, size_t inherited);
void carrier_release(Carrier *carrier);

void term_carry(Carrier *carrier, Term *term); /* which may be NULL */
void terms_carry(Carrier *carrier, Terms *terms);
void symbol_carry(Carrier *carrier, Symbol *symbol);

/* For a symbol that both sides have and that cannot be made again, such as a recursive function of
 * the input. It must come before any term that applies it. */
void symbol_share(Carrier *carrier, Symbol symbol);

/* Defines them on arrival. They must come before any term that applies them. */
void folds_carry(Carrier *carrier, Folds *folds);

#endif
