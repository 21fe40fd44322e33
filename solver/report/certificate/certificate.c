#include "solver/report/certificate/certificate.h"

#include "solver/report/report.h"

const char *report_certificate(Smt *smt, const Problem *problem, const Witness *witness) {
  return witness->verdict == VERDICT_SAT ? certificate_of_model(smt, problem, witness->model)
                                         : certificate_of_refutation(smt, problem, witness);
}
