/* The program's settings for malloc. A library could not make them for its caller. */
#ifndef SOLVER_CLI_HEAP_H
#define SOLVER_CLI_HEAP_H

#include <stddef.h>

/* Call it first. */
void heap_prepare(void);

/* Readies the heap for the terms of so large an input. That takes addresses, but no memory. */
void heap_expect(size_t input_size);

#endif
