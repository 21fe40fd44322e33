#include "solver/cli/output.h"

#include "solver/cli/fixpoint.h"
#include "support/json.h"

#include <stdio.h>

static const char *const verdicts[] = {[EHC_UNKNOWN] = "unknown",
                                       [EHC_SAT] = "sat",
                                       [EHC_UNSAT] = "unsat",
                                       [EHC_VALID] = "valid",
                                       [EHC_INVALID] = "invalid"};

void output_json_string(const char *string) {
  Text text = {0};
  json_add_string(&text, string);
  fputs(text_string(&text), stdout);
  text_release(&text);
}

static void print_json(const EhcReply *reply) {
  bool error = reply->kind == EHC_REPLY_ERROR;
  const char *const fields[][2] = {
      {"verdict", reply->kind == EHC_REPLY_VERDICT ? verdicts[reply->verdict] : NULL},
      {"engine", reply->engine},
      {error ? "error" : "reason", reply->reason},
      {"model", reply->model},
      {"counterexample", reply->counterexample},
      {"remarks", reply->remarks},
      {"text", error ? NULL : reply->text}};
  const char *separator = "{";
  for (size_t i = 0; i < sizeof fields / sizeof fields[0]; i++) {
    if (!fields[i][1])
      continue;
    printf("%s\"%s\":", separator, fields[i][0]);
    output_json_string(fields[i][1]);
    separator = ",";
  }
  if (reply->model_data)
    printf(",\"model_data\":%s", reply->model_data);
  if (reply->counterexample_data)
    printf(",\"counterexample_data\":%s", reply->counterexample_data);
  puts("}");
}

static void print_smtlib_error(const char *message) {
  fputs("(error \"", stdout);
  for (; *message; message++) {
    if (*message == '"')
      putchar('"');
    putchar(*message);
  }
  puts("\")");
}

static void print_plain(const Output *output, const EhcReply *reply) {
  if (reply->kind == EHC_REPLY_VERDICT)
    printf("%s\n%s%s", verdicts[reply->verdict], reply->model ? reply->model : "",
           reply->counterexample ? reply->counterexample : "");
  else if (reply->kind == EHC_REPLY_TEXT)
    fputs(reply->text, stdout);
  else if (!output->ehc && !output->emitting)
    print_smtlib_error(reply->reason);
}

/* A tool that reads both streams as one expects no remark after an SMT-LIB `unsat`. */
static void print_reason(const Output *output, const EhcReply *reply) {
  if (reply->reason && (reply->verdict == EHC_UNKNOWN || output->ehc || output->checking))
    fprintf(stderr, "%s%s\n", reply->verdict == EHC_UNKNOWN ? "ehcsolve: " : "", reply->reason);
  if (output->stats)
    fprintf(stderr, "engine: %s\nseconds: %.3f\n", reply->engine ? reply->engine : "none",
            reply->seconds);
}

int output_reply(const Output *output, const EhcReply *reply) {
  bool fixpoint = output->fixpoint && reply->kind != EHC_REPLY_TEXT;
  int status = STATUS_OK;
  if (fixpoint)
    status = fixpoint_print(output, reply);
  else if (output->json)
    print_json(reply);
  else
    print_plain(output, reply);
  if (fflush(stdout) != 0 || ferror(stdout)) {
    perror("ehcsolve: error: cannot write the answer");
    return STATUS_BAD_INPUT;
  }
  if (!fixpoint && reply->kind == EHC_REPLY_VERDICT)
    print_reason(output, reply);
  if (reply->remarks)
    fputs(reply->remarks, stderr);
  if (fixpoint)
    return status;
  if (reply->kind == EHC_REPLY_ERROR) {
    fputs(reply->text, stderr);
    return STATUS_BAD_INPUT;
  }
  if (reply->fatal_warning)
    return STATUS_NOT_PROVED;
  if (reply->kind == EHC_REPLY_TEXT)
    return STATUS_OK;
  if (output->checking)
    return reply->verdict == EHC_VALID ? STATUS_OK : STATUS_NOT_PROVED;
  return output->ehc && reply->verdict != EHC_SAT ? STATUS_NOT_PROVED : STATUS_OK;
}
