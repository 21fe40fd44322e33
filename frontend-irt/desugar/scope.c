/* A search tree whose paths are copied. Ordering it by a hash of the names keeps it shallow. */
#include "frontend-irt/desugar/scope.h"

#include <stdint.h>
#include <string.h>

typedef struct {
  uint64_t hash;
  Namespace space;
  const char *name;
} Key;

typedef struct ScopeNode {
  Key key;
  const Meaning *meaning;
  const struct ScopeNode *below[2];
} ScopeNode;

static Key key_of(Namespace space, const char *name) {
  uint64_t hash = 0;
  for (const char *at = name; *at; at++) {
    hash = (hash + (unsigned char)*at) * UINT64_C(0x9E3779B97F4A7C15);
    hash ^= hash >> 32U;
  }
  return (Key){hash, space, name};
}

static int compare(Key one, Key other) {
  if (one.hash != other.hash)
    return one.hash < other.hash ? -1 : 1;
  if (one.space != other.space)
    return one.space < other.space ? -1 : 1;
  return strcmp(one.name, other.name);
}

static const ScopeNode *insert(Arena *arena, const ScopeNode *node, Key key,
                               const Meaning *meaning) {
  ScopeNode *copy = NEW(arena, ScopeNode);
  *copy = node ? *node : (ScopeNode){.key = key};
  int order = compare(key, copy->key);
  if (order == 0)
    copy->meaning = meaning;
  else
    copy->below[order > 0] = insert(arena, copy->below[order > 0], key, meaning);
  return copy;
}

Scope scope_with(Arena *arena, Scope scope, Namespace space, const char *name, Meaning meaning) {
  if (strcmp(name, "_") == 0)
    return scope;
  Meaning *kept = NEW(arena, Meaning);
  *kept = meaning;
  return (Scope){insert(arena, scope.root, key_of(space, name), kept)};
}

Scope scope_with_variable(Arena *arena, Scope scope, Variable *variable) {
  return scope_with(arena, scope, VALUES, variable->name,
                    (Meaning){MEANS_VARIABLE, .variable = variable});
}

const Meaning *scope_find(Scope scope, Namespace space, const char *name) {
  Key key = key_of(space, name);
  for (const ScopeNode *node = scope.root; node;) {
    int order = compare(key, node->key);
    if (order == 0)
      return node->meaning;
    node = node->below[order > 0];
  }
  return NULL;
}
