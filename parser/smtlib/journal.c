#include "parser/smtlib/journal.h"

void journal_add(Journal *journal, Arena *arena, Entry entry) {
  entry.depth = journal->depth;
  PUSH(arena, journal->entries, entry);
  journal->length += entry.text.length;
}

void journal_extend(Journal *journal, Arena *arena, Entry entry) {
  Entry *last = journal->entries.count ? &LAST(journal->entries) : NULL;
  if (!last || last->text.offset + last->text.length != entry.text.offset ||
      last->depth != journal->depth || last->declares != entry.declares ||
      last->retracted != entry.retracted) {
    journal_add(journal, arena, entry);
    return;
  }
  last->text.length += entry.text.length;
  last->rule = entry.rule ? entry.rule : last->rule;
  journal->length += entry.text.length;
}

static void drop_rule(Journal *journal, Entry entry) {
  if (entry.rule)
    journal->dropped_rule = entry.rule;
}

void journal_pop(Journal *journal, size_t depth) {
  for (; journal->entries.count && LAST(journal->entries).depth > depth; journal->entries.count--) {
    journal->length -= LAST(journal->entries).text.length;
    drop_rule(journal, LAST(journal->entries));
  }
  journal->depth = depth;
}

/* Those that were retracted before come first, and stay as they are. */
void journal_retract(Journal *journal) {
  journal_pop(journal, 0);
  Entry *entries = journal->entries.at;
  size_t count = journal->entries.count;
  while (count && !entries[count - 1].retracted)
    count--;
  for (size_t i = count; i < journal->entries.count; i++) {
    entries[i].retracted = true;
    drop_rule(journal, entries[i]);
    if (entries[i].declares)
      entries[count++] = entries[i];
    else
      journal->length -= entries[i].text.length;
  }
  journal->entries.count = count;
}
