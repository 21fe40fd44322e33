#include "solver/cli/live.h"

#include "support/clock.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

enum { USUAL_COLUMNS = 80 };
static const double first_delay = 1, later_delay = 0.2;

LiveLine live_new(void) {
  const char *terminal = getenv("TERM");
  LiveLine line = {.enabled = isatty(STDERR_FILENO) && terminal && strcmp(terminal, "dumb") != 0};
  live_reset(&line);
  return line;
}

void live_describe(LiveLine *line, const char *activity) {
  snprintf(line->activity, sizeof line->activity, "%s", activity);
}

/* A line that wrapped could not be erased. */
static size_t usable_columns(void) {
  struct winsize size = {0};
  ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
  size_t columns = size.ws_col ? size.ws_col : USUAL_COLUMNS;
  return (columns < LIVE_WIDTH ? columns : LIVE_WIDTH) - 1;
}

/* A job in the background leaves the screen alone. Nor do we wait for a terminal that Ctrl-S has
 * stopped, since the caller has limits to watch. */
static bool may_draw(void) {
  pid_t foreground = tcgetpgrp(STDERR_FILENO);
  struct pollfd terminal = {STDERR_FILENO, POLLOUT, 0};
  return (foreground < 0 || foreground == getpgrp()) && poll(&terminal, 1, 0) == 1;
}

static bool draw(const char *text, size_t length) {
  return write(STDERR_FILENO, text, length) > 0;
}

void live_refresh(LiveLine *line) {
  double now = clock_now();
  if (!line->enabled || now < line->next || !may_draw())
    return;
  char text[2 * LIVE_WIDTH];
  snprintf(text, sizeof text, ERASE_LINE "%d s  %s", (int)(now - line->start), line->activity);
  line->shown |= draw(text, strnlen(text, strlen(ERASE_LINE) + usable_columns()));
  line->next = now + later_delay;
}

void live_reset(LiveLine *line) {
  if (line->shown)
    draw(ERASE_LINE, strlen(ERASE_LINE));
  line->shown = false;
  line->start = clock_now();
  line->next = line->start + first_delay;
  live_describe(line, "reading and simplifying");
}
