#include "solver/cli/z3.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

const char z3_introduction[] =
    "This is ehcsolve, standing in for Z3. It solves Horn problems itself, and passes other\n"
    "scripts to the Z3 that it is linked with. Here standard input is read only with -in.\n\n";

void z3_print_version(const char *version) {
  const char *number = strchr(version, '(');
  number += strcspn(number, "0123456789");
  const char *end = number;
  for (int part = 0; part < 3; part++)
    end += (part > 0) + strspn(end + (part > 0), "0123456789");
  printf("Z3 version %.*s - %zu bit\n", (int)(end - number), number, CHAR_BIT * sizeof(void *));
}

static bool is_out_of_memory(const EhcReply *reply) {
  return reply->kind != EHC_REPLY_TEXT && reply->verdict == EHC_UNKNOWN && reply->reason &&
         strncmp(reply->reason, "out of memory", strlen("out of memory")) == 0;
}

/* Z3 does not say why an answer is unknown, unless it is asked. */
int z3_print_reply(const EhcReply *reply) {
  if (is_out_of_memory(reply)) {
    fputs("(error \"out of memory\")\n", stderr);
    return Z3_STATUS_MEMORY;
  }
  EhcReply terse = *reply;
  if (reply->kind == EHC_REPLY_VERDICT)
    terse.reason = NULL;
  int status = output_reply(&(Output){0}, &terse);
  return terse.reason && (status == STATUS_OK || reply->kind == EHC_REPLY_ERROR) ? Z3_STATUS_FAULTY
                                                                                 : status;
}

int z3_print_timeout(void) {
  return z3_print_reply(&(EhcReply){EHC_REPLY_TEXT, .text = "timeout\n"});
}
