/* Hash maps that live in an arena: Map is keyed on addresses, Names on the text of strings.
 * Start one as `(Map){.arena = arena}`. Keys are borrowed and never NULL.
 * A missing key reads as NULL, so storing NULL removes one. */
#ifndef SUPPORT_MAP_H
#define SUPPORT_MAP_H

#include "support/arena.h"

#include <stdbool.h>

typedef struct {
  Arena *arena;
  struct Slot *slots;
  size_t count, capacity;
} Map;

void *map_get(const Map *map, const void *key);
void map_put(Map *map, const void *key, const void *value);

/* Uses the map as a set. Returns false if `key` was there already. */
bool map_add(Map *map, const void *key);

/* Start one as `(Names){.map.arena = arena}`. */
typedef struct {
  Map map;
} Names;

void *names_get(const Names *names, const char *name);
void names_put(Names *names, const char *name, const void *value);

#endif
