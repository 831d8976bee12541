/* Lets a long loop that runs outside any scope give up when its caller is out of time. */
#ifndef MF_WATCH_H
#define MF_WATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* A zeroed watch never expires. */
typedef struct mf_watch {
    bool (*is_late)(void *user);
    void *user;
    size_t steps; /* since it last asked */
    bool expired;
} mf_watch;

enum { MF_WATCH_STEPS = 1 << 15 };

/* Counts `steps` of a few nanoseconds each, and says whether to give up. */
static inline bool mf_watch_expired(mf_watch *watch, size_t steps)
{
    watch->steps += steps;
    if (watch->steps >= MF_WATCH_STEPS && watch->is_late) {
        watch->steps = 0;
        watch->expired = watch->expired || watch->is_late(watch->user);
    }
    return watch->expired;
}

/* memset(), in slices, since touching fresh memory is slow. False if the watch expired. */
static inline bool mf_watch_fill(mf_watch *watch, void *target, int byte, size_t bytes)
{
    for (size_t done = 0; done < bytes && !watch->expired; done += MF_WATCH_STEPS) {
        size_t slice = bytes - done < MF_WATCH_STEPS ? bytes - done : MF_WATCH_STEPS;
        memset((char *)target + done, byte, slice);
        mf_watch_expired(watch, slice / 4);
    }
    return !watch->expired;
}

#endif
