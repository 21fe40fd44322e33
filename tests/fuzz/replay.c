/* Stands in for libFuzzer's main, so that any compiler can run a target on given files. */
#include "support/text.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static void replay(FILE *file) {
  Text input = {0};
  char piece[BUFSIZ];
  for (size_t length; (length = fread(piece, 1, sizeof piece, file));)
    text_add_bytes(&input, piece, length);
  LLVMFuzzerTestOneInput((const uint8_t *)text_string(&input), input.length);
  text_release(&input);
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    FILE *file = fopen(argv[i], "rb");
    if (!file) {
      perror(argv[i]);
      return EXIT_FAILURE;
    }
    replay(file);
    fclose(file);
  }
  return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
