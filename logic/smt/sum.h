/* Short sums of integer terms with small factors, in machine integers. Whatever is not a sum, a
 * numeral or a multiple counts as an unknown. For exact sums of any size, see logic/linear/. */
#ifndef LOGIC_SMT_SUM_H
#define LOGIC_SMT_SUM_H

#include "logic/smt/comparison.h"

#include <stdint.h>

enum { MOST_SUMMANDS = 6 };

/* Of a numeral. With the limits on factors, no sum of such numbers overflows. */
#define SUM_LARGEST ((int64_t)1 << 44)

typedef struct {
  unsigned count;
  Term terms[MOST_SUMMANDS];
  int64_t factors[MOST_SUMMANDS], constant;
} Sum;

/* Both return false if the sum is too large. The second reads the left side less the right, and
 * returns false too unless the literal compares integers. */
bool sum_read(Smt *smt, Term term, Sum *sum);
bool sum_read_comparison(Smt *smt, Term literal, Sum *sum, Relation *relation);

Sum sum_negated(Sum sum);

#endif
