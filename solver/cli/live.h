/* The line that a terminal shows, on standard error, during a long solve:
 *
 *     12 s  spacer 7.9 s, houdini 2.0 s, bmc 2.0 s; 1 gave up
 *
 * Nothing here allocates or takes a lock, so another thread may fork meanwhile. */
#ifndef SOLVER_CLI_LIVE_H
#define SOLVER_CLI_LIVE_H

#include <stdbool.h>

enum { LIVE_WIDTH = 256 };

/* A zeroed LiveLine shows nothing. */
typedef struct {
  bool enabled, shown;
  double start, next; /* of the work, and of the next drawing; by clock_now */
  char activity[LIVE_WIDTH];
} LiveLine;

/* It is enabled if standard error is a terminal that can erase a line. */
LiveLine live_new(void);

/* What the engines are doing, for the next drawing. */
void live_describe(LiveLine *line, const char *activity);

/* Draws it if that is due: a second after the work began, and then a few times a second. */
void live_refresh(LiveLine *line);

/* Erases it, so that something else can be printed. What follows is new work. */
void live_reset(LiveLine *line);

#endif
