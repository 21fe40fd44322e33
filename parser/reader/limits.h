/* Limits on values, in both dialects. Z3 takes quadratic time to read a number, and quadratic
 * memory in the width of a bit-vector. */
#ifndef PARSER_READER_LIMITS_H
#define PARSER_READER_LIMITS_H

enum {
  LIMIT_WIDTH = 65536,
  LIMIT_DIGITS = 20000 /* enough for any value of that width */
};

#endif
