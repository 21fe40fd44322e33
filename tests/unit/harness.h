/* The harness of the unit tests. Each file of this folder is one program:
 *
 *   static void adds_up(void) {
 *     CHECK(1 + 1 == 2);
 *   }
 *
 *   int main(void) {
 *     RUN(adds_up);
 *     return harness_status();
 *   }
 *
 * A failed check is reported and the test goes on. A test that checks nothing fails. */
#ifndef TESTS_UNIT_HARNESS_H
#define TESTS_UNIT_HARNESS_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(...) harness_check((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define CHECK_STRING(actual, expected) harness_check_string(actual, expected, __FILE__, __LINE__)
#define RUN(test) harness_run(test, #test)

static struct { unsigned checks, failures; } harness;

/* Returns `holds`, so that a test can skip what depends on it. */
static inline bool harness_check(bool holds, const char *claim, const char *file, int line) {
  harness.checks++;
  if (!holds) {
    harness.failures++;
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, claim);
  }
  return holds;
}

static inline void harness_check_string(const char *actual, const char *expected, const char *file,
                                        int line) {
  if (!harness_check(actual && strcmp(actual, expected) == 0, "equal strings", file, line))
    fprintf(stderr, "  expected: %s\n  actual:   %s\n", expected, actual ? actual : "NULL");
}

static inline void harness_run(void (*test)(void), const char *name) {
  unsigned checks = harness.checks, failures = harness.failures;
  test();
  if (harness.checks == checks) {
    harness.failures++;
    fprintf(stderr, "%s checks nothing\n", name);
  }
  fprintf(stderr, "%s %s\n", harness.failures == failures ? "ok  " : "FAIL", name);
}

static inline int harness_status(void) {
  return harness.checks > 0 && harness.failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
