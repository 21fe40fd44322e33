/* The values of a declared sort, which Z3 makes only in its models. */
#ifndef LOGIC_SMT_ELEMENTS_H
#define LOGIC_SMT_ELEMENTS_H

#include "logic/smt/term.h"

/* The first `count` of them, in any order; or none if Z3 gives up. See term_is_element. */
Terms elements_make(Smt *smt, Sort sort, size_t count);

#endif
