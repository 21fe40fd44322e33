/* Greatest common divisors. They are never negative, and that of two zeros is zero. */
#ifndef LOGIC_GCD_H
#define LOGIC_GCD_H

#include <stdint.h>

/* Products of two 64-bit numbers, and sums of a few small ones, fit. */
__extension__ typedef __int128 Wide;

int64_t gcd_of(int64_t a, int64_t b);
Wide gcd_of_wide(Wide a, Wide b);

#endif
