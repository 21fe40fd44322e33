/* A client of the installed library. It prints the verdict on its standard input. */
#include <ehc.h>
#include <stdio.h>

static ptrdiff_t read_file(void *file, char *buffer, size_t size) {
  size_t count = fread(buffer, 1, size, file);
  return ferror(file) ? -1 : (ptrdiff_t)count;
}

int main(void) {
  Ehc *ehc = ehc_new();
  ehc_open(ehc, "input", read_file, stdin);
  const EhcReply *reply = ehc_next(ehc);
  bool decided = reply && reply->kind == EHC_REPLY_VERDICT && reply->verdict != EHC_UNKNOWN;
  if (decided)
    puts(reply->verdict == EHC_SAT ? "sat" : "unsat");
  ehc_free(ehc);
  return !decided;
}
