#include "logic/gcd.h"

int64_t gcd_of(int64_t a, int64_t b) {
  return (int64_t)gcd_of_wide(a, b);
}

Wide gcd_of_wide(Wide a, Wide b) {
  while (b) {
    Wide rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0 ? -a : a;
}
