#include "solver/cli/fixpoint.h"

#include <stdio.h>

typedef enum { SAFE, UNSAFE, CRASH } Result;

/* Flux takes an Unsafe that blames nothing for success. */
static Result result_of(const EhcReply *reply) {
  if (reply->kind == EHC_REPLY_VERDICT && reply->verdict == EHC_SAT)
    return SAFE;
  return reply->failure_count ? UNSAFE : CRASH;
}

static void print_statistics(const EhcReply *reply) {
  printf("{\"numCstr\":%zu,\"numIter\":0,\"numBrkt\":0,\"numChck\":%zu,\"numVald\":%zu}",
         reply->head_count, reply->head_count, reply->head_count - reply->failure_count);
}

static void print_failures(const EhcReply *reply) {
  for (size_t i = 0; i < reply->failure_count; i++) {
    printf("%s[%zu,", i ? "," : "", reply->failures[i].number);
    if (reply->failures[i].tag)
      output_json_string(reply->failures[i].tag);
    else
      fputs("null", stdout);
    putchar(']');
  }
}

static void print_solutions(const EhcReply *reply, bool cut) {
  const char *separator = "";
  for (size_t i = 0; i < reply->solution_count; i++) {
    const EhcSolution *solution = &reply->solutions[i];
    if (solution->cut != cut)
      continue;
    printf("%s{\"kvar\":", separator);
    output_json_string(solution->unknown + 1);
    fputs(",\"val\":", stdout);
    output_json_string(solution->lambda);
    putchar('}');
    separator = ",";
  }
}

static void print_json(const EhcReply *reply, Result result) {
  static const char *const tags[] = {[SAFE] = "Safe", [UNSAFE] = "Unsafe", [CRASH] = "Crash"};
  printf("{\"status\":{\"tag\":\"%s\",\"contents\":", tags[result]);
  if (result == SAFE) {
    print_statistics(reply);
  } else if (result == UNSAFE) {
    putchar('[');
    print_statistics(reply);
    fputs(",[", stdout);
    print_failures(reply);
    fputs("]]", stdout);
  } else {
    fputs("[[],", stdout);
    output_json_string(reply->reason);
    putchar(']');
  }
  fputs("},\"solution\":[", stdout);
  print_solutions(reply, true);
  fputs("],\"nonCutsSolution\":[", stdout);
  print_solutions(reply, false);
  puts("]}");
}

static void print_text(const EhcReply *reply, Result result) {
  if (result == SAFE)
    printf("Safe (%zu constraints checked)\n", reply->head_count);
  else if (result == CRASH)
    printf("Crash!: %s\n", reply->reason);
  else
    puts("Unsafe:");
  for (size_t i = 0; i < reply->failure_count; i++) {
    const EhcFailure *failure = &reply->failures[i];
    printf("  clause %zu on line %u %s%s%s\n", failure->number, failure->line,
           failure->refuted ? "fails" : "is not proved", failure->tag ? ": " : "",
           failure->tag ? failure->tag : "");
  }
}

int fixpoint_print(const Output *output, const EhcReply *reply) {
  if (reply->kind == EHC_REPLY_ERROR && (reply->syntax_error || !output->json))
    fputs(reply->text, stderr);
  if (reply->syntax_error)
    return STATUS_BAD_INPUT;
  Result result = result_of(reply);
  if (output->json)
    print_json(reply, result);
  else if (!output->quiet)
    print_text(reply, result);
  if (result == UNSAFE && reply->verdict == EHC_UNSAT && !output->quiet) {
    fflush(stdout);
    fprintf(stderr, "%s\n", reply->reason);
  }
  return result == SAFE ? STATUS_OK : STATUS_NOT_PROVED;
}
