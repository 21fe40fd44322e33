/* Reads and elaborates an input of ehcsolve, and solves nothing. It is built once for each value of
 * FUZZ_EHC: whether the input is taken for .ehc, or its dialect is told from its content. */
#include "parser/script.h"
#include "support/fetch.h"

#include <stdint.h>

#ifndef FUZZ_EHC
#define FUZZ_EHC false
#endif

/* Starting Z3 takes far longer than reading an input, so one context serves many. */
enum { INPUTS_FOR_A_CONTEXT = 500 };

static Smt *shared_smt(void) {
  static Arena arena;
  static Smt smt;
  static size_t inputs;
  if (inputs++ % INPUTS_FOR_A_CONTEXT == 0) {
    if (smt.z3)
      smt_release(&smt);
    arena_release(&arena);
    smt_init(&smt, &arena);
  }
  return &smt;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  UnreadBytes input = {(const char *)bytes, length};
  Source source = {"input", fetch_from_memory, .data = &input};
  Script *script = script_new(shared_smt(), &source, (ScriptSettings){.fixpoint = FUZZ_EHC});
  Request request = script_next(script);
  while (request.kind != REQUEST_END && request.kind != REQUEST_ERROR)
    request = script_next(script);
  if (request.kind == REQUEST_ERROR) {
    Text message = {0};
    diagnostic_render(&request.error, &source, &message);
    text_release(&message);
  }
  script_free(script);
  source_release(&source);
  return 0;
}
