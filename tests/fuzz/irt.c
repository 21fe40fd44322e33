/* Compiles an input of irt2ehc, through every pass. */
#include "frontend-irt/compile.h"
#include "support/fetch.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  UnreadBytes input = {(const char *)bytes, length};
  Source source = {"input", fetch_from_memory, .data = &input};
  Text output = {0};
  irt_compile(&source, &output, &output);
  text_release(&output);
  source_release(&source);
  return 0;
}
