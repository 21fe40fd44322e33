/* Wall time. */
#ifndef SUPPORT_CLOCK_H
#define SUPPORT_CLOCK_H

/* Seconds since some fixed moment. It never runs backwards. */
double clock_now(void);

#endif
