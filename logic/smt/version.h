/* What differs between the releases of Z3, from 4.8.12 on. No other file asks for a version. */
#ifndef LOGIC_SMT_VERSION_H
#define LOGIC_SMT_VERSION_H

#include "logic/smt/smt.h"

/* Whether Spacer has the parameter `spacer.global`. */
bool version_has_global_guidance(void);

/* Whether Z3 knows that stores can cover all of a declared sort, and so hide a constant array's
 * value. Release 5.5 does, and 4.8.12 does not. */
bool version_allows_small_indices(void);

/* Whether a solver can be trusted after it has run out of effort. In 4.8.12 one with a recursive
 * function may answer `unsat` from then on. */
bool version_survives_running_out(void);

/* Whether a power of integers is an integer, and 0^0 is 1. So in 5.5, and not in 4.8.12. */
bool version_has_total_powers(void);

/* Whether its C interface tells a character from a declared constant. 4.8.12 does not. */
bool version_has_characters(void);

/* Whether Z3 has the parameter `encoding`, or the older `unicode`, to narrow its characters. */
bool version_has_encodings(void);
bool version_has_unicode_switch(void);

#endif
