#include "solver/engines/run.h"

#include "support/clock.h"
#include "support/text.h"

#include <stdio.h>
#include <stdlib.h>

void run_log(const Run *run, const char *module, const char *format, ...) {
  if (!run->verbose)
    return;
  Text line = {0}; /* written in one piece, since workers log at the same time */
  text_format(&line, "[%7.3f %s] ", clock_now() - run->start, module);
  va_list args;
  va_start(args, format);
  text_vformat(&line, format, args);
  va_end(args);
  text_add(&line, "\n");
  fputs(text_string(&line), stderr);
  text_release(&line);
}

void run_report_defect(const Run *run, const char *module, const char *what) {
  run_log(run, module, "defect: %s", what);
  const char *path = secure_getenv("EHC_DEFECT_LOG");
  FILE *log = path ? fopen(path, "ae") : NULL;
  if (!log)
    return;
  fprintf(log, "%s: %s\n", module, what);
  fclose(log);
}
