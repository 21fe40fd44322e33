/* The two kinds of certificate, as for report_certificate. */
#ifndef SOLVER_REPORT_CERTIFICATE_CERTIFICATE_H
#define SOLVER_REPORT_CERTIFICATE_CERTIFICATE_H

#include "logic/problem/witness.h"

const char *certificate_of_model(Smt *smt, const Problem *problem, Model model);
const char *certificate_of_refutation(Smt *smt, const Problem *problem, const Witness *witness);

#endif
