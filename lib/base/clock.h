/* Wall time that never jumps. */
#ifndef MF_CLOCK_H
#define MF_CLOCK_H

/* Seconds since some fixed moment. */
double mf_clock_seconds(void);

#endif
