/* Time. */
#ifndef SUPPORT_CLOCK_H
#define SUPPORT_CLOCK_H

/* Seconds since some fixed moment. It never runs backwards. */
double clock_now(void);

/* Seconds for which the calling thread has had a core. */
double clock_busy(void);

#endif
