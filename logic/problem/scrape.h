/* Makes qualifiers from what a constraint itself says. */
#ifndef LOGIC_PROBLEM_SCRAPE_H
#define LOGIC_PROBLEM_SCRAPE_H

#include "logic/problem/problem.h"

/* From each conjunct of a claim, and perhaps of a guard, that has up to three variables. They
 * become the parameters, each in turn the first. */
Qualifiers scrape_qualifiers(Smt *smt, const Problem *problem, bool guards_too);

#endif
