#include "support/map.h"

#include <stdint.h>
#include <string.h>

typedef struct Slot {
  const void *key, *value;
} Slot;

typedef enum { BY_ADDRESS, BY_TEXT } Keying;

static size_t hash(const void *key, Keying keying) {
  uint64_t sum = 0;
  if (keying == BY_ADDRESS)
    sum = (uintptr_t)key;
  else
    for (const unsigned char *byte = key; *byte; byte++)
      sum = sum * 1099511628211U + *byte;
  return (size_t)((sum * 0x9E3779B97F4A7C15U) >> 32U);
}

/* The slot that holds `key`, or the free one where it belongs. */
static Slot *probe(const Map *map, const void *key, Keying keying) {
  for (size_t i = hash(key, keying);; i++) {
    Slot *slot = &map->slots[i & (map->capacity - 1)];
    if (!slot->key || slot->key == key || (keying == BY_TEXT && strcmp(slot->key, key) == 0))
      return slot;
  }
}

static void grow(Map *map, Keying keying) {
  Map old = *map;
  map->capacity = old.capacity ? 2 * old.capacity : 16;
  map->slots = NEW_ARRAY(map->arena, Slot, map->capacity);
  for (size_t i = 0; i < old.capacity; i++)
    if (old.slots[i].key)
      *probe(map, old.slots[i].key, keying) = old.slots[i];
}

static void *get(const Map *map, const void *key, Keying keying) {
  return map->capacity ? (void *)probe(map, key, keying)->value : NULL;
}

static void put(Map *map, const void *key, const void *value, Keying keying) {
  if (2 * map->count >= map->capacity)
    grow(map, keying);
  Slot *slot = probe(map, key, keying);
  if (!slot->key)
    map->count++;
  *slot = (Slot){key, value};
}

void *map_get(const Map *map, const void *key) {
  return get(map, key, BY_ADDRESS);
}

void map_put(Map *map, const void *key, const void *value) {
  put(map, key, value, BY_ADDRESS);
}

bool map_add(Map *map, const void *key) {
  if (map_get(map, key))
    return false;
  map_put(map, key, key);
  return true;
}

void *names_get(const Names *names, const char *name) {
  return get(&names->map, name, BY_TEXT);
}

void names_put(Names *names, const char *name, const void *value) {
  put(&names->map, name, value, BY_TEXT);
}
