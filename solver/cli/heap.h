/* The program's settings for malloc. A library could not make them for its caller. */
#ifndef SOLVER_CLI_HEAP_H
#define SOLVER_CLI_HEAP_H

/* Call it first. */
void heap_prepare(void);

#endif
