#include "logic/smt/nearest.h"

#include <stdlib.h>

enum {
  FIRST_SYMBOLS = 3,  /* of the goals, which come before those of the newest facts */
  MOST_FOLLOWED = 12, /* symbols of one fact */
};

static Symbols symbols_of(Smt *smt, Terms subterms) {
  Arena scratch = {0};
  Map seen = {.arena = &scratch};
  Symbols symbols = {0};
  EACH (i, subterms)
    if (term_operator(smt, subterms.at[i]) == Z3_OP_UNINTERPRETED &&
        map_add(&seen, term_symbol(smt, subterms.at[i])))
      PUSH(smt->arena, symbols, term_symbol(smt, subterms.at[i]));
  arena_release(&scratch);
  return symbols;
}

static void index_fact(Context *c, Fact *fact) {
  Smt *smt = c->smt;
  Terms subterms = term_subterms(smt, TERMS(fact->formula));
  EACH (i, subterms)
    fact->has_cases |= term_operator(smt, subterms.at[i]) == Z3_OP_OR ||
                       term_operator(smt, subterms.at[i]) == Z3_OP_ITE;
  fact->symbols = symbols_of(smt, subterms);
  EACH (i, fact->symbols) {
    FactStack *mentions = map_get(&c->mentions, fact->symbols.at[i]);
    if (!mentions)
      map_put(&c->mentions, fact->symbols.at[i], mentions = NEW(smt->arena, FactStack));
    PUSH(smt->arena, *mentions, fact);
  }
}

void nearest_index(Context *c) {
  for (; c->indexed < c->facts.count; c->indexed++)
    index_fact(c, c->facts.at[c->indexed]);
}

typedef struct {
  Arena *scratch;
  FactStack facts;
  Symbols frontier;
} Slice;

/* A fact about very many symbols says little on where to look next. */
static void choose(Slice *slice, Fact *fact) {
  if (fact->chosen)
    return;
  fact->chosen = true;
  PUSH(slice->scratch, slice->facts, fact);
  if (fact->symbols.count <= MOST_FOLLOWED)
    APPEND(slice->scratch, slice->frontier, fact->symbols);
}

/* Takes so many of the oldest and the newest facts about each symbol, up to `size` in all. */
static void widen(const Context *c, Slice *slice, size_t oldest, size_t newest, size_t size) {
  for (size_t i = 0; i < slice->frontier.count && slice->facts.count < size; i++) {
    const FactStack *mentions = map_get(&c->mentions, slice->frontier.at[i]);
    for (size_t k = 0; mentions && k < mentions->count && k < oldest; k++)
      choose(slice, mentions->at[k]);
    for (size_t k = 1; mentions && k <= mentions->count && k <= newest; k++)
      choose(slice, mentions->at[mentions->count - k]);
  }
}

/* The first small facts about a symbol tend to be its range, and cost little. */
static void add_ranges(const Context *c, Slice *slice, Symbols symbols) {
  EACH (i, symbols) {
    const FactStack *mentions = map_get(&c->mentions, symbols.at[i]);
    for (size_t k = 0; mentions && k < mentions->count && k < FIRST_SYMBOLS; k++)
      if (mentions->at[k]->symbols.count <= 2)
        choose(slice, mentions->at[k]);
  }
}

static int by_place(const void *left, const void *right) {
  return (*(Fact *const *)left)->place < (*(Fact *const *)right)->place ? -1 : 1;
}

/* The newest facts, and those reached from the goals by way of shared symbols. Of the facts about a
 * symbol, the oldest tend to define it, or to guard its loop, and the newest to refine it. */
FactStack nearest_facts(Context *c, Terms goals, size_t size, Arena *scratch) {
  if (c->facts.count <= size)
    return c->facts;
  nearest_index(c);
  size_t scale = size / NEAREST;
  Slice slice = {.scratch = scratch};
  Symbols own = symbols_of(c->smt, term_subterms(c->smt, goals));
  for (size_t i = 0; i < own.count && i < FIRST_SYMBOLS; i++)
    PUSH(scratch, slice.frontier, own.at[i]);
  widen(c, &slice, 6 * scale, 0, size / 2);
  for (size_t i = 1; i <= RECENT * scale; i++)
    choose(&slice, c->facts.at[c->facts.count - i]);
  APPEND(scratch, slice.frontier, own);
  widen(c, &slice, 2 * scale, 0, size);
  widen(c, &slice, 0, 2 * scale, size + (size / 4));
  add_ranges(c, &slice, own);
  add_ranges(c, &slice, LAST(c->facts)->symbols);
  EACH (i, slice.facts)
    slice.facts.at[i]->chosen = false;
  if (slice.facts.at)
    qsort((void *)slice.facts.at, slice.facts.count, sizeof(Fact *), by_place);
  return slice.facts;
}
