#include "support/smt/version.h"

static bool at_least(unsigned major, unsigned minor) {
  unsigned linked[4];
  Z3_get_version(&linked[0], &linked[1], &linked[2], &linked[3]);
  return linked[0] > major || (linked[0] == major && linked[1] >= minor);
}

bool version_has_global_guidance(void) {
  return at_least(4, 12);
}

bool version_allows_small_indices(void) {
  return at_least(5, 5);
}
