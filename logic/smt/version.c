#include "logic/smt/version.h"

static bool at_least(unsigned major, unsigned minor, unsigned patch) {
  unsigned linked[4];
  Z3_get_version(&linked[0], &linked[1], &linked[2], &linked[3]);
  if (linked[0] != major)
    return linked[0] > major;
  return linked[1] != minor ? linked[1] > minor : linked[2] >= patch;
}

bool version_has_global_guidance(void) {
  return at_least(4, 12, 0);
}

bool version_has_encodings(void) {
  return at_least(4, 9, 0);
}

bool version_has_unicode_switch(void) {
  return !at_least(4, 8, 13);
}

bool version_allows_small_indices(void) {
  return at_least(5, 5, 0);
}

bool version_survives_running_out(void) {
  return at_least(5, 5, 0);
}

bool version_has_total_powers(void) {
  return at_least(5, 5, 0);
}

bool version_has_characters(void) {
  return at_least(5, 5, 0);
}
